import type { ComponentChildren, ComponentProps } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Message } from '../../core/formats/message';
import { canUndo, undo } from '../../platform/drafts/ear-work';
import { t, worded } from '../../platform/language/words';
import { Button, Empty, IconButton, rich, Screen } from '../kit';
import { routes } from '../routes/routes';
import { DrawnEar, type DrawnEarProps } from './drawn-ear';

function UndoButton() {
  useEffect(() => {
    function onKeyDown(event: KeyboardEvent) {
      const isTyping = (event.target as HTMLInputElement).type === 'text';
      if (event.key !== 'z' || !(event.ctrlKey || event.metaKey) || isTyping) return;
      event.preventDefault();
      undo();
    }
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, []);
  return (
    <IconButton
      icon="undo"
      label={t('Undo')}
      class="ear-undo"
      data-repeats
      aria-disabled={!canUndo.value}
      onClick={undo}
    />
  );
}

/** A step with a photo to work on has the whole window, and Undo. */
export function StepScreen({ tools, ...rest }: ComponentProps<typeof Screen>) {
  const hasPhoto = Boolean(rest.figure);
  return (
    <Screen
      back={routes.ear()}
      fill={hasPhoto}
      tools={
        hasPhoto && (
          <>
            {tools}
            <UndoButton />
          </>
        )
      }
      {...rest}
    />
  );
}

export const instruction = (text: string) => rich(text, { b: (words) => <strong>{words}</strong> });

interface GuideProps extends DrawnEarProps {
  /** Takes the instruction's place, so that the photo does not shift under a finger. */
  fault?: Message | string;
  warning?: string;
  children?: ComponentChildren;
}

/** What to do now, in words and on the drawn ear. */
export function Guide({ fault, warning, children, ...drawing }: GuideProps) {
  return (
    <div class="ear-guide" data-tone={fault ? 'error' : warning && 'warning'}>
      <DrawnEar {...drawing} />
      <div>
        <p role="status">{!fault && (warning ?? children)}</p>
        {fault && <p role="alert">{worded(fault)}</p>}
      </div>
    </div>
  );
}

export function Failed({ error, retry }: { error: string; retry(): void }) {
  return (
    <Screen title={t('Your ears')} back={routes.home()}>
      <Empty
        icon="warning"
        title={t('This step did not open')}
        actions={<Button onClick={retry}>{t('Try again')}</Button>}
      >
        {error}
      </Empty>
    </Screen>
  );
}
