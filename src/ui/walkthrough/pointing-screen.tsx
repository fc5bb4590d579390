import type { ComponentChildren } from 'preact';
import { t } from '../../platform/language/words';
import { Dial } from '../trials/dial';
import { AnswerButton, FlowScreen, ReplayButton } from '../trials/flow';
import type { Sound } from '../trials/use-sound';

interface Props {
  title: string;
  sound: Sound;
  /** Null for "can't tell". */
  onAnswer(polarDeg: number | null): void;
  children: ComponentChildren;
}

/** A trial of the height step or of the blind check. */
export function PointingScreen({ onAnswer, ...rest }: Props) {
  const { sound } = rest;
  return (
    <FlowScreen
      {...rest}
      figure={
        <Dial
          view="side"
          label={t('Where the sound was, from below through ahead to behind')}
          sound={sound}
          onPoint={onAnswer}
        />
      }
      actions={
        <>
          <ReplayButton sound={sound} />
          <AnswerButton sound={sound} onAnswer={() => onAnswer(null)}>
            {t('Can’t tell')}
          </AnswerButton>
        </>
      }
    />
  );
}
