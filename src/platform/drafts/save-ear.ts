import { newProfile, type Profile } from '../../core/profile/profile';
import { checkTrace } from '../../core/trace/check-trace';
import type { EarTrace } from '../../core/trace/trace';
import type { EarDraft } from '../../core/vision/draft';
import { encodeJpeg } from '../camera/photo';
import { saveEar as storeEar } from '../storage/ears';
import {
  activateProfile,
  activeProfile,
  addProfile,
  FIRST_PROFILE_NAME,
  type ProfileEntry,
  profiles,
} from '../storage/profiles';
import { chosenSide, queue, setQueue, storingFailure } from './ear-work';

/** The drawing is no evidence about the listener, so it never goes into their profile. */
export const DRAWING_PROFILE_NAME = 'Drawn ear';

let idBeforeDrawing: string | undefined;

const drawingEntry = () => profiles.value.find(({ profile }) => profile.name === DRAWING_PROFILE_NAME);

export const drawingProfile = (): Profile => drawingEntry()?.profile ?? newProfile(DRAWING_PROFILE_NAME);

async function profileIdFor({ isDrawing }: EarDraft): Promise<string> {
  if (!isDrawing) return activeProfile.value.id;
  const earlier = drawingEntry();
  if (earlier !== activeProfile.value) idBeforeDrawing = activeProfile.value.id;
  return earlier?.id ?? addProfile(newProfile(DRAWING_PROFILE_NAME));
}

export async function leaveDrawing(): Promise<void> {
  const own = profiles.value.findLast(({ profile }) => profile.name !== DRAWING_PROFILE_NAME);
  const before = profiles.value.find(({ id }) => id === idBeforeDrawing);
  await activateProfile((before ?? own)?.id ?? (await addProfile(newProfile(FIRST_PROFILE_NAME))));
}

/** What the comparison at the end starts from: the profile before the first ear of this run was saved. */
let run: { id: string; before: Profile; isOver: boolean } | undefined;

/** After a reload, it is the profile with no photo at all. */
export function profileBefore({ id, profile }: ProfileEntry): Profile {
  return { ...profile, ears: run?.id === id ? run.before.ears : {} };
}

/** Stores the trace and its crop, and only then lets go of the draft with the whole photo. */
export async function saveEar(
  draft: EarDraft,
  trace: EarTrace,
  crop: ImageData,
  goOn: (next?: EarDraft) => void,
): Promise<void> {
  checkTrace(trace);
  const { side } = trace;
  const bytes = await encodeJpeg(crop);
  const id = await profileIdFor(draft);
  const before = profiles.value.find((entry) => entry.id === id)?.profile ?? newProfile();
  if (run?.id !== id || run.isOver) run = { id, before, isOver: false };

  try {
    await storeEar(id, trace, { bytes, type: 'image/jpeg', box: [0, 0, crop.width, crop.height] });
  } catch (error) {
    await storeEar(id, trace);
    storingFailure.value = error;
  }
  chosenSide.value = side;
  const rest = queue.value.filter(({ jpeg }) => jpeg !== draft.jpeg);
  // The drawing's profile has drafts of its own, so the listener's other ear waits in theirs.
  const next = draft.isDrawing ? undefined : rest[0];
  run.isOver = !next;
  const stored = setQueue(rest);
  const activated = activateProfile(id);
  goOn(next);
  await Promise.all([stored, activated]);
}
