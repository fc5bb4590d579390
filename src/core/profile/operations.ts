/** Changes to a profile. Each is given the profile as it is stored now, and touches only what it names. */
import { MOST_TRIALS, type Trial } from '../tuning/trials';
import { newProfile, type Profile } from './profile';
import { byField, byItem, type Revert } from './revert';

/** A trial has no id: its sound and its answer tell it from any other. */
const trialId = ({ probe, answerPolarDeg }: Trial): string =>
  [probe.lateralDeg, probe.polarDeg, probe.leftDb, probe.rightDb, answerPolarDeg].join();

export const revertProfile: Revert<Profile | undefined> = byField<Profile | undefined>({
  ears: byField(),
  head: byField(),
  listening: byField({ trials: byItem(trialId) }),
  trims: byField(),
  measuredHeadphones: byItem(({ id }) => id),
});

/** Each of `others` cancels one trial, since the same sound can get the same answer twice. */
export function except(trials: readonly Trial[], others: readonly Trial[]): Trial[] {
  const ids = others.map(trialId);
  return trials.filter((trial) => {
    const index = ids.indexOf(trialId(trial));
    if (index >= 0) ids.splice(index, 1);
    return index < 0;
  });
}

/** Adds those that it does not hold yet. The oldest make room. */
export function withTrials(profile: Profile, added: readonly Trial[]): Profile {
  const { trials } = profile.listening;
  const all = [...trials, ...except(added, trials)];
  return { ...profile, listening: { ...profile.listening, trials: all.slice(-MOST_TRIALS) } };
}

export function withoutTrials(profile: Profile, removed: readonly Trial[]): Profile {
  return { ...profile, listening: { ...profile.listening, trials: except(profile.listening.trials, removed) } };
}

export function withoutTuning(profile: Profile): Profile {
  const { listening, trims } = newProfile();
  return { ...profile, listening, trims };
}

export function withoutMeasurements(profile: Profile): Profile {
  return { ...profile, measured: undefined, model: profile.model === 'measured' ? 'personal' : profile.model };
}
