/** A trace and its photo change together, since one photo does not fit another's lines. */
import type { Side } from '../../core/geometry/direction';
import type { EarTrace } from '../../core/trace/trace';
import { change, type Edit, type Undo } from './change';
import { photoRecord } from './photos';
import { editProfile, profileRecord } from './profiles';
import type { StoredPhoto } from './schema';

/** More work for the same transaction, which is undone with it. */
type Also = (edit: Edit) => Promise<unknown>;

function setEar(id: string, side: Side, trace?: EarTrace, photo?: StoredPhoto, also?: Also): Promise<Undo> {
  return change(async (edit) => {
    await editProfile(edit, id, (profile) => ({ ...profile, ears: { ...profile.ears, [side]: trace } }));
    await setPhoto(edit, id, side, photo, also);
  });
}

async function setPhoto(edit: Edit, id: string, side: Side, photo?: StoredPhoto, also?: Also): Promise<void> {
  await edit.update(photoRecord(id, side), () => photo);
  await edit.dependOn(profileRecord(id), (profile) => profile && [profile.ears[side]]);
  await also?.(edit);
}

export const saveEar = (id: string, trace: EarTrace, photo?: StoredPhoto, also?: Also): Promise<Undo> =>
  setEar(id, trace.side, trace, photo, also);

export const removeEar = (id: string, side: Side, also?: Also): Promise<Undo> =>
  setEar(id, side, undefined, undefined, also);

export const removePhoto = (id: string, side: Side, also?: Also): Promise<Undo> =>
  change((edit) => setPhoto(edit, id, side, undefined, also));
