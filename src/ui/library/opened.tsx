import type { ComponentChildren } from 'preact';
import { useMemo } from 'preact/hooks';
import { logged } from '../../platform/errors/log';
import { isMusicOpen, openMusic } from '../../platform/library/open';
import { Busy, Button, Notice, useLoaded } from '../kit';
import './library.css';

/** Shows its children once the library has been read. */
export function WhenOpened({ children }: { children: ComponentChildren }) {
  // An effect would start the reading only after the first paint.
  useMemo(() => openMusic().catch(logged('opening the library')), []);
  const { error, retry } = useLoaded(openMusic, []);
  if (isMusicOpen.value) return <>{children}</>;
  if (!error) return <Busy label="Opening the library" />;
  return (
    <Notice
      tone="error"
      title="The library could not be opened"
      actions={
        <Button small onClick={retry}>
          Try again
        </Button>
      }
    >
      {error}
    </Notice>
  );
}
