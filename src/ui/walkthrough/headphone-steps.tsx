import { steps } from '../../core/dsp/numbers';
import type { Side } from '../../core/geometry/direction';
import { MOST_CHIRPS } from '../../core/walkthrough/highest';
import type { SideAnswer, SidesFault } from '../../core/walkthrough/sides';
import { chirpSound, sideSound } from '../../core/walkthrough/sounds';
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
            Nothing
          </AnswerButton>
        </>
      }
    >
      {progress && <Beads {...progress} />}
      {/* Some of these sounds are meant not to be heard. */}
      <p class="visually-hidden" role="status">
        {sound.hasBegun && !sound.isPlaying && 'The sound has played.'}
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
      title="Which ear?"
      sound={sound}
      progress={step}
      choices={[
        ['Left', 'left'],
        ['Both', 'both'],
        ['Right', 'right'],
      ]}
      nothing="nothing"
      onAnswer={(heard) => answer({ to: 'sides', heard })}
    />
  );
}

const oneSideSilent = (side: string) =>
  `Nothing reached your ${side} ear. Push the plug fully in or reconnect that earbud, and check that your phone’s balance is centred. If that ear does not hear, you can tune the other one.`;

const FAULTS: Record<SidesFault, [title: string, advice: string, waves: [number, number]]> = {
  swapped: [
    'Left and right are swapped',
    'Turn your headphones round, or swap the earbuds. Look for the small L and R.',
    [3, 3],
  ],
  mono: [
    'The sound is mono',
    'Both ears get the same sound. Turn off Mono audio in your phone’s accessibility settings, end any call, and check that the sound goes to your headphones and not the loudspeaker.',
    [2, 2],
  ],
  'left-silent': ['The left side is silent', oneSideSilent('left'), [0, 3]],
  'right-silent': ['The right side is silent', oneSideSilent('right'), [3, 0]],
  silent: [
    'No sound reached you',
    'Check that your headphones are connected, and turn your phone’s volume up a little.',
    [0, 0],
  ],
  unclear: [
    'That was not clear',
    'Some sounds were not where they should be. Turn off your phone’s spatial audio, put the headphones on well, and try once more.',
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
          Check again
        </Button>
      }
    >
      {onlyEar && (
        <Button icon="ear" onClick={() => answer({ to: 'sides-fault', onlyEar })}>
          Tune my {onlyEar} ear only
        </Button>
      )}
    </FlowScreen>
  );
}

export function HighestStep({ step, answer }: StepProps<'highest'>) {
  const sound = useSound((rateHz) => chirpSound(step.chirps, rateHz), step.index);
  return (
    <Question
      title="How many sounds?"
      lead={step.index === 0 ? 'Some are too high to hear. Keep the same volume.' : `This is set ${step.index + 1}.`}
      sound={sound}
      choices={steps(1, MOST_CHIRPS).map((count) => [String(count), count])}
      nothing={0}
      onAnswer={(count) => answer({ to: 'highest', count })}
    />
  );
}
