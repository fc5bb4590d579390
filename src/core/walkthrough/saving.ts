/** What a walkthrough adds to a profile, and how that is taken out again. Both work on the profile as it is now. */
import * as v from 'valibot';
import { except, withoutTrials, withTrials } from '../profile/operations';
import type { Profile } from '../profile/profile';
import { isSame } from '../profile/revert';
import { MOST_TRIALS, type Trial } from '../tuning/trials';
import { answersTo, heightTrialsOf, onlyEarOf, savedCountOf, searchOf, trialsWanted } from './steps';
import { nameOfTrial, tuningSchema, type Walkthrough, walkthroughSchema } from './walkthrough';

type Settings = Partial<Pick<Profile, 'model' | 'trims'> & Omit<Profile['listening'], 'trials'>>;

const hasPlacedAny = (walkthrough: Walkthrough): boolean =>
  heightTrialsOf(walkthrough).some(({ answerPolarDeg }) => answerPolarDeg !== null);

/** Only those that the walkthrough asked about, so that a change to any other is kept. */
function settingsFrom(walkthrough: Walkthrough): Settings {
  const search = searchOf(walkthrough);
  const [[balance], [width], [trims]] = [
    answersTo(walkthrough, 'balance'),
    answersTo(walkthrough, 'width'),
    answersTo(walkthrough, 'trims'),
  ];
  return {
    ...(hasPlacedAny(walkthrough) && { model: 'personal' }),
    ...(walkthrough.kind !== 'sharpen' && { onlyEar: onlyEarOf(walkthrough) }),
    ...('highestHz' in search && search),
    ...(balance && { balanceDb: balance.balanceDb }),
    ...(width?.headRadiusMm && { headRadiusMm: width.headRadiusMm }),
    ...(trims && { trims: trims.trims }),
  };
}

function withSettings(profile: Profile, settings: Settings, trials = profile.listening.trials): Profile {
  const { model = profile.model, trims = profile.trims, ...rest } = settings;
  const fields = Object.entries({ ...profile.listening, ...rest }).filter(([, value]) => value !== undefined);
  return { ...profile, model, trims, listening: { ...Object.fromEntries(fields), trials } };
}

/** Those of its saved trials that the profile still holds. */
export function heldTrialsOf(walkthrough: Walkthrough, profile: Profile): Trial[] {
  const saved = heightTrialsOf(walkthrough).slice(0, savedCountOf(walkthrough));
  return except(saved, except(saved, profile.listening.trials));
}

function earlierTrialsOf({ replaces }: Walkthrough, { listening: { trials } }: Profile): Trial[] {
  return replaces.length > 0 ? trials.filter((trial) => !replaces.includes(nameOfTrial(trial))) : trials;
}

/** The profile without what the walkthrough did to it. A setting that has been changed since stays. */
export function beforeOf(walkthrough: Walkthrough, profile: Profile): Profile {
  const held = heldTrialsOf(walkthrough, profile);
  const { displaced } = walkthrough;
  if (!displaced || held.length === 0) return profile;
  const [then, now] = [displaced, profile].map(({ model, trims, listening }) => ({ model, trims, ...listening }));
  const restored = (Object.entries(settingsFrom(walkthrough)) as [keyof Settings, unknown][])
    .filter(([name, value]) => isSame(value, now[name]))
    .map(([name]) => [name, then[name]]);
  const others = except(profile.listening.trials, held);
  return withSettings(profile, Object.fromEntries(restored), [...then.trials, ...others].slice(-MOST_TRIALS));
}

/** With every answer so far, saved or not: what the next sound is chosen from. */
export function tunedOf(walkthrough: Walkthrough, profile: Profile): Profile {
  const own = heightTrialsOf(walkthrough);
  // The oldest make room before the first sound, so that every trial has a number of its own.
  const earlier = except(earlierTrialsOf(walkthrough, profile), own).slice(trialsWanted(walkthrough) - MOST_TRIALS);
  return withSettings(profile, settingsFrom(walkthrough), [...earlier, ...own]);
}

/** Going from one answer to the next, or back. Only the round between the two is added or taken out. */
export function saveRound(
  from: Walkthrough,
  to: Walkthrough,
  profile: Profile,
): { profile: Profile; walkthrough: Walkthrough } {
  const [fromCount, toCount] = [from, to].map(savedCountOf);
  if (toCount === 0) return { profile: beforeOf(from, profile), walkthrough: { ...to, displaced: undefined } };
  if (toCount <= fromCount) {
    return { profile: withoutTrials(profile, heightTrialsOf(from).slice(toCount, fromCount)), walkthrough: to };
  }
  const held = heldTrialsOf(from, profile);
  // "Can't tell" alone is nothing to put in the place of earlier answers.
  const earlier = hasPlacedAny(to) ? earlierTrialsOf(to, profile) : profile.listening.trials;
  const kept = withSettings(profile, settingsFrom(to), earlier);
  const saved = withTrials(kept, [
    ...held,
    ...heightTrialsOf(to).slice(Math.max(fromCount, to.settledCount ?? 0), toCount),
  ]);
  const { model, trims, listening } = (held.length > 0 && from.displaced) || withSettings(profile, {}, []);
  const trials = [...listening.trials, ...except(profile.listening.trials, saved.listening.trials)].slice(-MOST_TRIALS);
  return { profile: saved, walkthrough: { ...to, displaced: { model, trims, listening: { ...listening, trials } } } };
}

/** Earlier releases kept a copy of the whole tuning. Of that, only what the walkthrough replaces is still needed. */
const earlierSchema = v.pipe(
  v.object({
    ...v.pick(walkthroughSchema, ['seed', 'kind', 'answers']).entries,
    before: tuningSchema,
    buildsOnEarlier: v.boolean(),
  }),
  v.transform(({ before, buildsOnEarlier, ...rest }): Walkthrough => {
    const walkthrough = { ...rest, replaces: [] };
    const { trials } = before.listening;
    const replaced = buildsOnEarlier ? trials.slice(0, trialsWanted(walkthrough) - MOST_TRIALS) : trials;
    const displaced = { ...before, listening: { ...before.listening, trials: replaced } };
    return { ...rest, replaces: replaced.map(nameOfTrial), ...(savedCountOf(walkthrough) > 0 && { displaced }) };
  }),
);

export const storedWalkthroughSchema = v.union([walkthroughSchema, earlierSchema]);
