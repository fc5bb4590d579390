import { useRef } from 'preact/hooks';
import { randomFor } from '../../core/stimuli/seeds';
import { probeImpulses } from '../../core/tuning/probe';
import type { Trial } from '../../core/tuning/trials';
import { heldTrialsOf } from '../../core/walkthrough/saving';
import { burst } from '../../core/walkthrough/sounds';
import { ROUND_TRIALS } from '../../core/walkthrough/steps';
import { wornHeadphones } from '../../platform/audio/headphone-pairs';
import { plural, t } from '../../platform/language/words';
import { nextProbeFor } from '../../platform/workers/model';
import { Button, Icon, Notice } from '../kit';
import { Beads } from '../trials/flow';
import { useSound } from '../trials/use-sound';
import { PointingScreen } from './pointing-screen';
import type { StepProps } from './step-props';

/** The first notch lies about here for a sound ahead. */
const LOWEST_USEFUL_HZ = 8000;

const NOTES = [
  t('Tap the ring. Ignore left and right.'),
  t('There are no wrong answers.'),
  t('Many behind you? That is normal.'),
];
const TRIALS_PER_NOTE = 5;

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
    <PointingScreen title={t('Where was it?')} sound={sound} onAnswer={give}>
      <Beads index={index} count={count} note={NOTES[Math.floor(index / TRIALS_PER_NOTE)]} />
      {isDull && walkthrough.answers.at(-1)?.to === 'highest' ? (
        <Notice tone="warning">
          {t('You heard few high sounds, so tuning may help less. If it was noisy, undo and count again.')}
        </Notice>
      ) : (
        index >= ROUND_TRIALS && (
          <div class="tune-saved">
            <span class="small muted" role="status">
              {savedCount > 0 && (
                <>
                  <Icon name="check" /> {plural(savedCount, '{count} answer saved', '{count} answers saved')}
                </>
              )}
            </span>
            <Button small onClick={() => answer({ to: 'height', trial: null })}>
              {t('Finish now')}
            </Button>
          </div>
        )
      )}
    </PointingScreen>
  );
}
