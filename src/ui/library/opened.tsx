import type { ComponentChildren } from 'preact';
import { useMemo } from 'preact/hooks';
import { logged } from '../../platform/errors/log';
import { t } from '../../platform/language/words';
import { isMusicOpen, openMusic } from '../../platform/library/open';
import { Busy, Failure, useLoaded } from '../kit';
import './library.css';

/** Shows its children once the library has been read. */
export function WhenOpened({ children }: { children: ComponentChildren }) {
  // An effect would start the reading only after the first paint.
  useMemo(() => openMusic().catch(logged('opening the library')), []);
  const { error, retry } = useLoaded(openMusic, []);
  if (isMusicOpen.value) return <>{children}</>;
  if (!error) return <Busy label={t('Opening the library')} />;
  return <Failure title={t('The library could not be opened')} error={error} retry={retry} />;
}
