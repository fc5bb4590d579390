import { encodeJpeg } from '../../camera/photo';
import { checkTrace } from '../../ear/check-trace';
import type { EarDraft } from '../../ear/draft';
import type { EarTrace } from '../../ear/trace';
import { newProfile } from '../../profile/profile';
import { deletePhoto, savePhoto } from '../../storage/photos';
import { activateProfile, activeProfile, addProfile, profiles, updateProfile } from '../../storage/profiles';
import { messageOf, toast } from '../kit';
import { chosenSide, queue, setQueue } from './work';

/** The drawing is no evidence about the listener, so it never goes into their profile. */
export const DRAWING_PROFILE_NAME = 'Drawn ear';

async function profileIdFor({ isDrawing }: EarDraft): Promise<string> {
  if (!isDrawing) return activeProfile.value.id;
  const earlier = profiles.value.find(({ profile }) => profile.name === DRAWING_PROFILE_NAME);
  return earlier?.id ?? addProfile(newProfile(DRAWING_PROFILE_NAME));
}

/** Stores the trace and its crop, and only then lets go of the draft with the whole photo. */
export async function saveEar(draft: EarDraft, trace: EarTrace, crop: ImageData): Promise<void> {
  checkTrace(trace);
  const { side } = trace;
  const bytes = await encodeJpeg(crop);
  const id = await profileIdFor(draft);
  await updateProfile(id, (profile) => ({ ...profile, ears: { ...profile.ears, [side]: trace } }));

  const waiting = queue.value.slice(1);
  const isNext = waiting.length > 0 && !draft.isDrawing;
  try {
    await savePhoto(id, side, { bytes, type: 'image/jpeg', box: [0, 0, crop.width, crop.height] });
    if (isNext) toast(`Your ${side} ear is saved. Now the other one.`);
  } catch (error) {
    // An older crop would not fit the new lines.
    await deletePhoto(id, side).catch(() => {});
    toast(`The trace is saved, but not its photo. ${messageOf(error)}`);
  }
  chosenSide.value = side;
  await setQueue(waiting);
  await activateProfile(id);
}
