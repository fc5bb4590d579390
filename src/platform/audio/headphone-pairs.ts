/** The listener's pairs of headphones. A measurement belongs to a pair's id, and goes wherever the pair goes. */

import { computed } from '@preact/signals';
import * as v from 'valibot';
import { type Profile, withMeasuredHeadphones, withoutMeasuredHeadphones } from '../../core/profile/profile';
import { byItem } from '../../core/profile/revert';
import type { MeasuredHeadphones } from '../../core/recording/measured-headphones';
import { canLearnColouring, UNNAMED_PAIR } from '../../core/tuning/trials';
import { t } from '../language/words';
import { change, type Edit, type Undo } from '../storage/change';
import { activeProfile, editProfile, profileRecord, profiles } from '../storage/profiles';
import { defineSetting, settingsSaved } from '../storage/settings';

const pairSchema = v.object({
  id: v.string(),
  name: v.string(),
  /** Kept as it was given, so that it can be edited, and read better by a later release. Empty for no EQ. */
  eqText: v.string(),
  /** Which of the text's Device sections is meant. */
  device: v.optional(v.string()),
  /** Whom to credit, if the text is one of OPRA's presets. */
  preset: v.optional(
    v.object({ model: v.string(), author: v.string(), details: v.string(), link: v.optional(v.string()) }),
  ),
  /** The band editor's sliders, if they made the text. */
  bandsDb: v.optional(v.array(v.number())),
});
export type Headphones = v.InferOutput<typeof pairSchema>;

/** Not the unnamed pair, which a profile may know about. */
export const NO_CORRECTION = 'none';

const listed = defineSetting(
  'headphones',
  // One damaged pair, as from a backup, must not hide the rest, which the next change would then write over.
  v.pipe(
    v.array(v.unknown()),
    v.transform((all) => all.filter((pair) => v.is(pairSchema, pair))),
  ),
  [],
  byItem<Headphones[]>(({ id }) => id),
);
export const wornHeadphonesId = defineSetting('worn-headphones', v.string(), UNNAMED_PAIR);

/** Those that were never named, or that came in a profile's file or with an older backup. */
function pairsKnownTo({ measuredHeadphones = [], listening }: Profile): Headphones[] {
  const names = new Map(measuredHeadphones.map(({ id, name }) => [id, name]));
  if (names.has(UNNAMED_PAIR) || canLearnColouring(listening, UNNAMED_PAIR))
    names.set(UNNAMED_PAIR, t('Unnamed headphones'));
  return [...names].map(([id, name]) => ({ id, name, eqText: '' }));
}

/** With every pair that the profile in use has a correction for, so that none is heard unseen, or cannot be chosen. */
export const headphones = computed(() => {
  const isListed = (pair: Headphones) => listed.value.some(({ id }) => id === pair.id);
  return [...listed.value, ...pairsKnownTo(activeProfile.value.profile).filter((pair) => !isListed(pair))];
});

export const wornHeadphones = computed(() => headphones.value.find(({ id }) => id === wornHeadphonesId.value));

/** The pair whose measured or learnt correction is wanted. */
export const correctedPairId = computed(() => wornHeadphones.value?.id);

export const isMeasuredIn = ({ measuredHeadphones }: Profile, pairId: string): boolean =>
  measuredHeadphones?.some(({ id }) => id === pairId) ?? false;

function withPair(all: Headphones[], pair: Headphones): Headphones[] {
  const index = all.findIndex(({ id }) => id === pair.id);
  return index < 0 ? [...all, pair] : all.with(index, pair);
}

/** Adds the pair, or replaces the one with its id, and puts it on. */
export function wearHeadphones(pair: Headphones): Undo {
  const undo = listed.update((all) => (pair.id === UNNAMED_PAIR ? all : withPair(all, pair)));
  wornHeadphonesId.set(pair.id);
  return undo;
}

async function changePairs(work: (edit: Edit) => Promise<void>): Promise<Undo> {
  await settingsSaved();
  return change(work);
}

async function editMeasurements(edit: Edit, pairId: string, operation: (profile: Profile) => Profile): Promise<void> {
  for (const { id } of profiles.peek()) {
    await edit.update(profileRecord(id), (held) => (held && isMeasuredIn(held, pairId) ? operation(held) : held));
  }
}

/** The unnamed pair becomes `pair`, which takes over its measurement in the profile in use. */
export function nameHeadphones(pair: Headphones): Promise<Undo> {
  const { id, name } = pair;
  return changePairs(async (edit) => {
    await editProfile(edit, activeProfile.peek().id, (profile) => {
      const measured = profile.measuredHeadphones?.findLast((held) => held.id === UNNAMED_PAIR);
      if (!measured) return profile;
      return withMeasuredHeadphones(withoutMeasuredHeadphones(profile, UNNAMED_PAIR), { ...measured, id, name });
    });
    await edit.update(listed.record, (all) => withPair(all, pair));
    await edit.update(wornHeadphonesId.record, () => id);
  });
}

/**
 * Another model is another pair, which inherits nothing that was measured or learnt. It takes the old one's place,
 * unless something is known of that one.
 */
export function replaceHeadphones(oldId: string, pair: Headphones): Promise<Undo> {
  const isKnown = profiles
    .peek()
    .some(({ profile }) => isMeasuredIn(profile, oldId) || canLearnColouring(profile.listening, oldId));
  return changePairs(async (edit) => {
    await edit.update(listed.record, (all) =>
      withPair(
        all.filter(({ id }) => isKnown || id !== oldId),
        pair,
      ),
    );
    await edit.update(wornHeadphonesId.record, () => pair.id);
  });
}

/** Its measurements go with it. Each profile has an unnamed pair of its own. */
export function deleteHeadphones(pairId: string): Promise<Undo> {
  const without = (profile: Profile) => withoutMeasuredHeadphones(profile, pairId);
  return changePairs(async (edit) => {
    if (pairId === UNNAMED_PAIR) await editProfile(edit, activeProfile.peek().id, without);
    else await editMeasurements(edit, pairId, without);
    await edit.update(listed.record, (all) => all.filter(({ id }) => id !== pairId));
    await edit.update(wornHeadphonesId.record, (id) => (id === pairId ? NO_CORRECTION : id));
  });
}

/** The pair is put on, so that what was just measured is heard. */
export function saveHeadphoneMeasurement(profileId: string, measured: MeasuredHeadphones): Promise<Undo> {
  return changePairs(async (edit) => {
    await editProfile(edit, profileId, (profile) => withMeasuredHeadphones(profile, measured));
    await edit.update(wornHeadphonesId.record, () => measured.id);
  });
}
