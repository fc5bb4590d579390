/** The correction that is played for the worn pair of headphones. */
import { computed, effect, signal } from '@preact/signals';
import { type HeadphoneEq, parseEq } from '../../core/headphones/eq';
import { withCorrection } from '../../core/headphones/level';
import type { HeadphoneCorrection } from '../../core/profile/headphone-correction';
import { correctionInUseOf } from '../../core/profile/in-use';
import type { Profile } from '../../core/profile/profile';
import { logError } from '../errors/log';
import { activeProfile } from '../storage/profiles';
import { headphoneCorrectionFor } from '../workers/model';
import { correctedPairId, type Headphones, wornHeadphones } from './headphone-pairs';
import { takeHold } from './holds';

/** Heard in place of the worn pair while it is edited. */
export const auditionedHeadphones = signal<Headphones>();

export interface PairEq {
  eq?: HeadphoneEq;
  failure?: unknown;
}

/** A stored text that cannot be read, as from a damaged backup, corrects nothing. */
export function ownEqOf(pair: Pick<Headphones, 'eqText' | 'device'> | undefined): PairEq {
  try {
    return { eq: pair?.eqText ? parseEq(pair.eqText, pair.device) : undefined };
  } catch (failure) {
    return { failure };
  }
}

/** Heard in place of the profile in use, while a screen compares two. */
export const auditionedProfile = signal<Profile>();

const pauseCount = signal(0);

/** Trials must not hear what earlier trials taught, or it would be learnt twice. The returned function lets go. */
export const pauseLearntCorrection = (): (() => void) => takeHold(pauseCount);

let stopAsking: (() => void) | undefined;

/** The model is asked only while something plays or draws its answer. */
const known = signal<{ pairId?: string; correction?: HeadphoneCorrection }>(
  {},
  {
    watched() {
      stopAsking = effect(askForCorrection);
    },
    unwatched: () => stopAsking?.(),
  },
);

function askForCorrection(): () => void {
  const pairId = correctedPairId.value;
  let isWanted = true;
  const take = (correction?: HeadphoneCorrection) => {
    // An answer that is the same as the last must not make the engine design its filters again.
    const answer = { pairId, correction };
    if (isWanted && JSON.stringify(answer) !== JSON.stringify(known.peek())) known.value = answer;
  };
  const { profile } = activeProfile.value;
  if (pairId === undefined) take();
  else {
    headphoneCorrectionFor(auditionedProfile.value ?? profile, pairId).then(take, (error) => {
      // The listener hears of it where the ears are derived; here it only leaves the pair's own EQ.
      logError('deriving a headphone correction', error);
      take();
    });
  }
  return () => {
    isWanted = false;
  };
}

/** What the profile that is heard has learnt or measured about the worn pair. */
export const wornCorrection = computed(() => {
  const { pairId, correction } = known.value;
  return pairId === correctedPairId.value && (correction?.isMeasured || pauseCount.value === 0)
    ? correction
    : undefined;
});

const ownEq = computed(() => ownEqOf(auditionedHeadphones.value ?? wornHeadphones.value));

export const correctionInUse = computed(() => correctionInUseOf(ownEq.value.eq !== undefined, wornCorrection.value));

/** What is played: the pair's own EQ with its correction, at the loudness of the first alone. */
export const wornEq = computed(
  (): PairEq => ({ ...ownEq.value, eq: withCorrection(ownEq.value.eq, wornCorrection.value) }),
);
