import { useRef } from 'preact/hooks';
import { randomFor } from '../../core/stimuli/seeds';
import { probeImpulses } from '../../core/tuning/probe';
import type { Trial } from '../../core/tuning/trials';
import { heldTrialsOf } from '../../core/walkthrough/saving';
import { burst } from '../../core/walkthrough/sounds';
import { ROUND_TRIALS } from '../../core/walkthrough/steps';
import { wornHeadphones } from '../../platform/audio/headphone-pairs';
import { nextProbeFor } from '../../platform/workers/model';
import { Button, Icon, Notice } from '../kit';
import { Beads } from '../trials/flow';
import { useSound } from '../trials/use-sound';
import { PointingScreen } from './pointing-screen';
import type { StepProps } from './step-props';

/** The first notch lies about here for a sound ahead. */
const LOWEST_USEFUL_HZ = 8000;

/** One for every five trials. */
const NOTES = [
  'Tap the ring where the sound was.',
  'There are no wrong answers.',
  'Each answer brings it closer to your ears.',
  'Many sounds behind you? That is normal.',
  'Halfway.',
  'First impressions are best.',
  'Ten to go.',
  'The last few.',
];

export function HeightStep({ step: { index, count }, walkthrough, profile, tuned, answer }: StepProps<'height'>) {
  const { seed } = walkthrough;
  const asked = useRef<{ index: number; trial: Omit<Trial, 'answerPolarDeg'> } | undefined>(undefined);
  const sound = useSound(async (rateHz) => {
    const pairId = wornHeadphones.value?.id;
    const isNew = asked.current?.index !== index;
    const probe = !isNew && asked.current ? asked.current.trial.probe : await nextProbeFor(tuned, seed, pairId);
    asked.current = { index, trial: { probe, ...(pairId && { pairId }) } };
    return burst(probeImpulses(probe, rateHz), rateHz, randomFor(seed, 'burst', index));
  }, index);

  function give(answerPolarDeg: number | null) {
    if (asked.current?.index === index) answer({ to: 'height', trial: { ...asked.current.trial, answerPolarDeg } });
    else sound.replay();
  }

  const savedCount = heldTrialsOf(walkthrough, profile).length;
  const isDull = (tuned.listening.highestHz ?? LOWEST_USEFUL_HZ) < LOWEST_USEFUL_HZ;
  return (
    <PointingScreen title="Where was it?" sound={sound} onAnswer={give}>
      <Beads index={index} count={count} note={NOTES[Math.floor(index / 5)]} />
      {index === 0 && isDull && walkthrough.kind !== 'sharpen' ? (
        <Notice tone="warning" title="You heard few of the high chirps">
          Tuning may not help much. If it was noisy around you, undo and count again.
        </Notice>
      ) : index < ROUND_TRIALS ? (
        <p class="small muted">
          This is you, from the side. Go with your first impression, and never mind whether it leans left or right.
        </p>
      ) : (
        <div class="tune-saved">
          <span class="small muted" role="status">
            {savedCount > 0 && (
              <>
                <Icon name="check" /> {savedCount} answers saved
              </>
            )}
          </span>
          <Button small onClick={() => answer({ to: 'height', trial: null })}>
            Finish now
          </Button>
        </div>
      )}
    </PointingScreen>
  );
}
