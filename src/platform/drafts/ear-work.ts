/** The ears being traced, first in line first. Every finished edit is stored, so a reload loses nothing. */
import { computed, signal } from '@preact/signals';
import * as v from 'valibot';
import type { Side } from '../../core/geometry/direction';
import { isSame, unlessChanged } from '../../core/profile/revert';
import { type EarDraft, earDraftSchema, newDraft } from '../../core/vision/draft';
import { decodeJpeg, encodeJpeg } from '../camera/photo';
import type { StoredRecord, Undo } from '../storage/change';
import { defineDraft } from '../storage/drafts';
import { removeEar, removePhoto } from '../storage/ears';

export type Edit = Partial<EarDraft>;

const storedDrafts = defineDraft('ears', v.array(earDraftSchema));
/** The sizes of the photos that this tab has held, which tell its drafts from another tab's. */
const ownSizes = new Set<number>();
const photos = new WeakMap<ArrayBuffer, Promise<ImageData>>();
let ownerId = '';
let writing: Promise<Undo | undefined> = Promise.resolve(undefined);

/** The ear that the overview shows, and that a new photo is of. */
export const chosenSide = signal<Side>('left');
export const queue = signal<EarDraft[]>([]);
/** Why the last edit could not be stored. The work goes on in memory. */
export const storingFailure = signal<unknown>();
const previewed = signal<Edit>();
const undoStack = signal<EarDraft[]>([]);

/** The ear in hand as it looks now, with a drag that is still under way. */
export const shownDraft = computed<EarDraft | undefined>(
  () => queue.value[0] && { ...queue.value[0], ...previewed.value },
);
export const canUndo = computed(() => undoStack.value.length > 0);

export async function openWork(profileId: string): Promise<void> {
  await writing;
  // What could not be stored is newer than what was.
  if (profileId === ownerId && storingFailure.peek()) return;
  const stored = (await storedDrafts.load(profileId)) ?? [];
  // Drafts that have not changed keep their decoded photos.
  if (!isSame(stored, queue.peek())) queue.value = stored;
  for (const { jpeg } of stored) ownSizes.add(jpeg.byteLength);
  ownerId = profileId;
}

async function store(drafts: EarDraft[], profileId: string): Promise<Undo | undefined> {
  try {
    const undo = await storedDrafts.update((stored = []) => {
      const all = [...drafts, ...stored.filter(({ jpeg }) => !ownSizes.has(jpeg.byteLength))];
      return all.length > 0 ? all : undefined;
    }, profileId);
    storingFailure.value = undefined;
    return reopening(undo);
  } catch (error) {
    storingFailure.value = error;
  }
}

const reopening = (undo: Undo): Undo => ({ ...undo, run: () => undo.run().then(() => openWork(ownerId)) });

/** A held arrow key edits faster than a photo can be written, so a write that was overtaken is skipped. */
export function setQueue(drafts: EarDraft[]): Promise<Undo | undefined> {
  const profileId = ownerId;
  queue.value = drafts;
  previewed.value = undefined;
  for (const { jpeg } of drafts) ownSizes.add(jpeg.byteLength);
  writing = writing.then(() => (queue.peek() === drafts ? store(drafts, profileId) : undefined));
  return writing;
}

/** A new photo takes the place of an unfinished one of the same ear, unless that has lines that were moved by hand. */
export async function addDrafts(drafts: EarDraft[]): Promise<void> {
  const isReplaced = (old: EarDraft) =>
    drafts.some(({ side, isDrawing }) => side === old.side && isDrawing === old.isDrawing) &&
    (old.isDrawing || !Object.values({ ...old.lines, ...old.points }).some(Boolean));
  await setQueue([...drafts, ...queue.value.filter((old) => !isReplaced(old))]);
}

/** Whether the draft reopens that side's saved trace, and so holds a copy of its crop. */
export function adjusts(draft: EarDraft, side: Side): boolean {
  return draft.side === side && draft.givenScale?.way === 'earlier';
}

/** Deletes every copy of the crop, and the trace too if asked. */
export async function forgetEar(id: string, side: Side, withTrace: boolean): Promise<Undo> {
  const record: StoredRecord<EarDraft[] | undefined> = { ...storedDrafts.record(id), revert: unlessChanged };
  const undo = await (withTrace ? removeEar : removePhoto)(id, side, (edit) =>
    edit.update(record, (drafts) => drafts?.filter((draft) => !adjusts(draft, side))),
  );
  await setQueue(queue.value.filter((draft) => !adjusts(draft, side)));
  return reopening(undo);
}

/** For what has its own way back, such as typed text. */
export function amend(change: Edit): void {
  const [draft, ...waiting] = queue.value;
  if (draft) void setQueue([{ ...draft, ...change }, ...waiting]);
}

/** An edit that is not yet done is only shown. */
export function edit(change: Edit, isDone = true): void {
  if (isDone) {
    undoStack.value = [...undoStack.value, queue.value[0]];
    amend(change);
  } else previewed.value = change;
}

export function dropPreview(): void {
  previewed.value = undefined;
}

export function undo(): void {
  const earlier = undoStack.value.at(-1);
  undoStack.value = undoStack.value.slice(0, -1);
  if (earlier) void setQueue([earlier, ...queue.value.slice(1)]);
}

/** Undo stays within a step, where its effect can be seen. */
export function forgetUndo(): void {
  undoStack.value = [];
}

export async function draftOfPhoto(side: Side, photo: ImageData, extra: Edit = {}): Promise<EarDraft> {
  const jpeg = await encodeJpeg(photo);
  photos.set(jpeg, Promise.resolve(photo));
  return { ...newDraft(side, jpeg), ...extra };
}

export function photoOf({ jpeg }: EarDraft): Promise<ImageData> {
  const photo = photos.get(jpeg) ?? decodeJpeg(jpeg);
  photos.set(jpeg, photo);
  return photo;
}
