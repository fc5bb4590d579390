/**
 * The walkthrough is a seed and a list of answers; everything else is worked out from them. So it can be stored
 * after each answer, and undo is dropping the last one.
 */
import * as v from 'valibot';
import { numberBetween } from '../formats/json';
import { type Profile, profileSchema } from '../profile/profile';
import { seedSchema } from '../stimuli/seeds';
import { MOST_CHIRPS } from './highest';
import { SIDE_ANSWERS } from './sides';

const { listening, trims } = profileSchema.entries;
const trial = listening.entries.trials.item;

const answerSchema = v.variant('to', [
  v.object({ to: v.picklist(['headphones', 'level']) }),
  v.object({ to: v.literal('sides'), heard: v.picklist(SIDE_ANSWERS) }),
  /** Without `onlyEar`, the sides are checked again. */
  v.object({ to: v.literal('sides-fault'), onlyEar: listening.entries.onlyEar }),
  v.object({ to: v.literal('highest'), count: numberBetween(0, MOST_CHIRPS) }),
  /** Null to stop early. */
  v.object({ to: v.literal('height'), trial: v.nullable(trial) }),

  // The rest are found only in walkthroughs that version 1 began.
  v.object({ to: v.picklist(['tour', 'height-intro', 'check-intro', 'check']) }),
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
  /** The part of the profile that a walkthrough may change, as it was at the start. */
  before: tuningSchema,
  /** Whether the answers of earlier walkthroughs still count. */
  buildsOnEarlier: v.boolean(),
  answers: v.array(answerSchema),
});

export type Walkthrough = v.InferOutput<typeof walkthroughSchema>;
export type Answer = v.InferOutput<typeof answerSchema>;

export function startWalkthrough(
  { model, listening, trims }: Profile,
  seed: number,
  { kind = 'whole', buildsOnEarlier = true }: Partial<Pick<Walkthrough, 'kind' | 'buildsOnEarlier'>> = {},
): Walkthrough {
  return { seed, kind, before: { model, listening, trims }, buildsOnEarlier, answers: [] };
}
