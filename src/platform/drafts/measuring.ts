/** A measurement under way, and its way into the profile. */
import * as v from 'valibot';
import { InputError } from '../../core/formats/input-error';
import { numberBetween } from '../../core/formats/json';
import { SIDES } from '../../core/geometry/direction';
import { withRecordedSet } from '../../core/profile/profile';
import { faultText } from '../../core/recording/faults';
import { headShadowOf } from '../../core/recording/head-shadow';
import { recordedSetOf } from '../../core/recording/recorded-set';
import { type Session, sessionSchema } from '../../core/recording/session';
import type { Take } from '../../core/recording/take';
import { SEATED_LOWEST_ELEVATION_DEG, TAKE_COUNTS } from '../../core/recording/take-plan';
import { change, type Edit, type Undo } from '../storage/change';
import { defineDraft } from '../storage/drafts';
import { editProfile } from '../storage/profiles';
import { defineSetting } from '../storage/settings';
import { type OpenDraft, openDraft } from './open-draft';

/** It holds spectra and two of the room's responses, never the recordings. */
const sessionDraft = defineDraft('measuring', sessionSchema);

export const openSession = (profileId: string) =>
  openDraft(sessionDraft, profileId, { isUnfinished: ({ takes }) => takes.length > 0 });

/** The recordings may come days after the plan was saved, and mean nothing without it. */
export const recorderPlan = defineSetting(
  'recorder-plan',
  v.object({
    count: v.pipe(numberBetween(TAKE_COUNTS.useful, TAKE_COUNTS.most), v.integer()),
    lowestDeg: numberBetween(SEATED_LOWEST_ELEVATION_DEG, 0),
    ear: v.optional(v.picklist(SIDES)),
  }),
  { count: TAKE_COUNTS.usual, lowestDeg: SEATED_LOWEST_ELEVATION_DEG },
);

/** The session that they came from ends with it, and returns if it is undone. */
export async function saveTakes(profileId: string, takes: Take[], session?: OpenDraft<Session>): Promise<Undo> {
  if (headShadowOf(takes) === 'missing') throw new InputError(faultText('no-head'));
  const set = recordedSetOf(takes);
  async function save(edit: Edit): Promise<undefined> {
    await editProfile(edit, profileId, (current) => withRecordedSet(current, set));
  }
  return session ? session.commit(save) : change(save);
}
