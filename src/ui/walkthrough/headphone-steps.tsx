import { steps } from '../../core/dsp/numbers';
import type { Side } from '../../core/geometry/direction';
import { MOST_CHIRPS } from '../../core/walkthrough/highest';
import type { SideAnswer, SidesFault } from '../../core/walkthrough/sides';
import { chirpSound, sideSound } from '../../core/walkthrough/sounds';
import { t } from '../../platform/language/words';
import { Button } from '../kit';
import { AnswerButton, Beads, FlowScreen, ReplayButton } from '../trials/flow';
import { Headphones } from '../trials/headphones';
import { type Sound, useSound } from '../trials/use-sound';
import type { StepProps } from './step-props';

interface QuestionProps<Value> {
  title: string;
  lead?: string;
  sound: Sound;
  choices: [label: string, value: Value][];
  /** What hearing nothing counts as. */
  nothing: Value;
  progress?: { index: number; count: number };
  onAnswer(value: Value): void;
}

function Question<Value>({ choices, nothing, progress, onAnswer, ...rest }: QuestionProps<Value>) {
  const { sound } = rest;
  const waveCount = sound.isPlaying ? 3 : 0;
  return (
    <FlowScreen
      {...rest}
      figure={<Headphones waves={[waveCount, waveCount]} />}
      actions={
        <>
          <ReplayButton sound={sound} />
          <AnswerButton sound={sound} onAnswer={() => onAnswer(nothing)}>
            {t('Nothing')}
          </AnswerButton>
        </>
      }
    >
      {progress && <Beads {...progress} />}
      {/* Some of these sounds are meant not to be heard. */}
      <p class="visually-hidden" role="status">
        {sound.hasBegun && !sound.isPlaying && t('The sound has played.')}
      </p>
      <div class="listen-choices listen-low">
        {choices.map(([label, value]) => (
          <AnswerButton key={label} kind="primary" sound={sound} onAnswer={() => onAnswer(value)}>
            {label}
          </AnswerButton>
        ))}
      </div>
    </FlowScreen>
  );
}

export function SidesStep({ step, answer }: StepProps<'sides'>) {
  const sound = useSound((rateHz) => sideSound(step.sound, rateHz), step.index);
  return (
    <Question<SideAnswer>
      title={t('Which ear?')}
      sound={sound}
      progress={step}
      choices={[
        [t('Left'), 'left'],
        [t('Both'), 'both'],
        [t('Right'), 'right'],
      ]}
      nothing="nothing"
      onAnswer={(heard) => answer({ to: 'sides', heard })}
    />
  );
}

const oneSideSilent = (side: Side) =>
  side === 'left'
    ? t(
        'Nothing reached your left ear. Push the plug fully in or reconnect that earbud, and check that your phone’s balance is centred. If that ear does not hear, you can tune the other one.',
      )
    : t(
        'Nothing reached your right ear. Push the plug fully in or reconnect that earbud, and check that your phone’s balance is centred. If that ear does not hear, you can tune the other one.',
      );

const FAULTS: Record<SidesFault, [title: string, advice: string, waves: [number, number]]> = {
  swapped: [
    t('Left and right are swapped'),
    t('Turn your headphones round, or swap the earbuds. Look for the small L and R.'),
    [3, 3],
  ],
  mono: [
    t('The sound is mono'),
    t(
      'Both ears get the same sound. Turn off Mono audio in your phone’s accessibility settings, end any call, and check that the sound goes to your headphones and not the loudspeaker.',
    ),
    [2, 2],
  ],
  'left-silent': [t('The left side is silent'), oneSideSilent('left'), [0, 3]],
  'right-silent': [t('The right side is silent'), oneSideSilent('right'), [3, 0]],
  silent: [
    t('No sound reached you'),
    t('Check that your headphones are connected, and turn your phone’s volume up a little.'),
    [0, 0],
  ],
  unclear: [
    t('That was not clear'),
    t(
      'Some sounds were not where they should be. Turn off your phone’s spatial audio, put the headphones on well, and try once more.',
    ),
    [1, 1],
  ],
};

const HEARING_EARS: Partial<Record<SidesFault, Side>> = { 'left-silent': 'right', 'right-silent': 'left' };

export function SidesFaultStep({ step, answer }: StepProps<'sides-fault'>) {
  const [title, advice, waves] = FAULTS[step.fault];
  const onlyEar = HEARING_EARS[step.fault];
  return (
    <FlowScreen
      title={title}
      lead={advice}
      figure={<Headphones waves={waves} />}
      actions={
        <Button kind="primary" onClick={() => answer({ to: 'sides-fault' })}>
          {t('Check again')}
        </Button>
      }
    >
      {onlyEar && (
        <Button icon="ear" onClick={() => answer({ to: 'sides-fault', onlyEar })}>
          {onlyEar === 'left' ? t('Tune my left ear only') : t('Tune my right ear only')}
        </Button>
      )}
    </FlowScreen>
  );
}

export function HighestStep({ step, answer }: StepProps<'highest'>) {
  const sound = useSound((rateHz) => chirpSound(step.chirps, rateHz), step.index);
  return (
    <Question
      title={t('How many sounds?')}
      lead={
        step.index === 0
          ? t('Some are too high to hear. Keep the same volume.')
          : t('This is set {number}.', { number: step.index + 1 })
      }
      sound={sound}
      choices={steps(1, MOST_CHIRPS).map((count) => [String(count), count])}
      nothing={0}
      onAnswer={(count) => answer({ to: 'highest', count })}
    />
  );
}
