import { fingerprintOf } from '../../core/profile/fingerprint';
import { newProfile, type Profile } from '../../core/profile/profile';
import { checkTrace } from '../../core/trace/check-trace';
import type { EarTrace } from '../../core/trace/trace';
import type { EarDraft } from '../../core/vision/draft';
import { DRAWING_NAMES } from '../language/stored-names';
import { t } from '../language/words';
import type { Undo } from '../storage/change';
import { saveEar as storeEar } from '../storage/ears';
import {
  activateProfile,
  activeProfile,
  addProfile,
  firstProfileName,
  type ProfileEntry,
  profiles,
} from '../storage/profiles';
import type { StoredPhoto } from '../storage/schema';
import { chosenSide, queue, setQueue } from './ear-work';

/** The drawing is no evidence about the listener, so it never goes into their profile. */
const drawingName = () => t('Drawn ear');

export const isDrawingProfile = ({ name }: Profile): boolean => name === drawingName() || DRAWING_NAMES.includes(name);

export const drawingEntry = () => profiles.value.find(({ profile }) => isDrawingProfile(profile));

export const drawingProfile = (): Profile => drawingEntry()?.profile ?? newProfile(drawingName());

/** For a listener who has put the drawing's profile in use. */
export async function leaveDrawing(): Promise<void> {
  if (activeProfile.value !== drawingEntry()) return;
  const own = profiles.value.findLast(({ profile }) => !isDrawingProfile(profile));
  await activateProfile(own?.id ?? (await addProfile(newProfile(firstProfileName()))));
}

/** The listener means the draft to replace that ear as it is saved now, and no later one. */
export const replacingSavedEar = (draft: EarDraft): EarDraft => ({
  ...draft,
  replaces: fingerprintOf(activeProfile.value.profile.ears[draft.side]),
});

/** Whether saving it would replace an ear that the listener did not mean it to. */
export function needsConsent(draft: EarDraft): boolean {
  const saved = activeProfile.value.profile.ears[draft.side];
  return !draft.isDrawing && saved !== undefined && fingerprintOf(saved) !== draft.replaces;
}

/** What the comparison at the end starts from: the profile before the first ear of this run was saved. */
let run: { id: string; before: Profile; isOver: boolean } | undefined;

/** After a reload, it is the profile with no photo at all. */
export function profileBefore({ id, profile }: ProfileEntry): Profile {
  return { ...profile, ears: run?.id === id ? run.before.ears : {} };
}

interface SavedEar {
  /** The other ear, if it is waiting. */
  next?: EarDraft;
  /** Brings back the ear that was replaced, if one was. */
  undo?: Undo;
  photoFailure?: unknown;
}

/** Stores the trace and its crop. `goOn` is called as the draft, with the whole photo, is let go. */
export async function saveEar(
  draft: EarDraft,
  trace: EarTrace,
  photo: StoredPhoto,
  goOn: (saved: SavedEar) => void,
): Promise<void> {
  checkTrace(trace);
  const { side } = trace;
  const entry = draft.isDrawing ? drawingEntry() : activeProfile.value;
  const before = entry?.profile ?? drawingProfile();
  const id = entry?.id ?? (await addProfile(before));
  if (run?.id !== id || run.isOver) run = { id, before, isOver: false };

  let photoFailure: unknown;
  const undo = await storeEar(id, trace, photo).catch((error) => {
    photoFailure = error;
    return storeEar(id, trace);
  });
  chosenSide.value = side;
  const rest = queue.value.filter(({ jpeg }) => jpeg !== draft.jpeg);
  const next = draft.isDrawing ? undefined : rest.find((other) => other.side !== side && !other.isDrawing);
  run.isOver = !next;
  const stored = setQueue(next ? [next, ...rest.filter((other) => other !== next)] : rest);
  goOn({ next, undo: before.ears[side] && !draft.isDrawing ? undo : undefined, photoFailure });
  await stored;
}
