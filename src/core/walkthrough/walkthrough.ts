/**
 * The walkthrough is a seed and a list of answers; everything else is worked out from them. So it can be stored
 * after each answer, and undo is dropping the last one.
 */

import * as v from 'valibot';
import { numberBetween } from '../formats/json';
import { fingerprintOf } from '../profile/fingerprint';
import { type Profile, profileSchema } from '../profile/profile';
import { seedSchema } from '../stimuli/seeds';
import type { Trial } from '../tuning/trials';
import { MOST_CHIRPS } from './highest';
import { SIDE_ANSWERS } from './sides';

const { listening, trims } = profileSchema.entries;
const trial = listening.entries.trials.item;

const answerSchema = v.variant('to', [
  v.object({ to: v.literal('level') }),
  v.object({ to: v.literal('sides'), heard: v.picklist(SIDE_ANSWERS) }),
  /** Without `onlyEar`, the sides are checked again. */
  v.object({ to: v.literal('sides-fault'), onlyEar: listening.entries.onlyEar }),
  v.object({ to: v.literal('highest'), count: numberBetween(0, MOST_CHIRPS) }),
  /** Null to stop early. */
  v.object({ to: v.literal('height'), trial: v.nullable(trial) }),

  // The rest are found only in walkthroughs that an earlier release began.
  v.object({ to: v.picklist(['headphones', 'tour', 'height-intro', 'check-intro', 'check']) }),
  v.object({ to: v.literal('balance'), balanceDb: listening.entries.balanceDb.wrapped }),
  /** Null for "can't tell". */
  v.object({ to: v.literal('width'), headRadiusMm: v.nullable(listening.entries.headRadiusMm.wrapped) }),
  /** Null asked for a longer blind check. */
  v.object({ to: v.literal('verdict'), keep: v.nullable(v.picklist(['tuned', 'before'])) }),
  v.object({ to: v.literal('trims'), trims }),
]);

export const tuningSchema = v.pick(profileSchema, ['model', 'listening', 'trims']);

export const walkthroughSchema = v.object({
  seed: seedSchema,
  /** To sharpen is to add one round of trials, with no set-up. Version 1 stored no kind. */
  kind: v.optional(v.picklist(['whole', 'sharpen'])),
  /** Names the earlier trials that it replaces: all that there were at the start, if the listener started afresh. */
  replaces: v.array(v.number()),
  /** Once a round is saved: the settings that it wrote over, and the trials that made way. Only undoing reads it. */
  displaced: v.optional(tuningSchema),
  /** Another tab has saved or discarded this many of its first trials, so they are not added again. */
  settledCount: v.optional(v.number()),
  answers: v.array(answerSchema),
});

export type Walkthrough = v.InferOutput<typeof walkthroughSchema>;
export type Answer = v.InferOutput<typeof answerSchema>;

export const nameOfTrial = ({ probe, answerPolarDeg }: Trial): number =>
  fingerprintOf([probe.lateralDeg, probe.leftDb, probe.rightDb, answerPolarDeg]);

export function startWalkthrough(
  { listening }: Profile,
  seed: number,
  { kind = 'whole', buildsOnEarlier = true }: Pick<Walkthrough, 'kind'> & { buildsOnEarlier?: boolean } = {},
): Walkthrough {
  return { seed, kind, replaces: buildsOnEarlier ? [] : listening.trials.map(nameOfTrial), answers: [] };
}
