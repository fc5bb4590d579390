/** The ears being traced, first in line first. Every finished edit is stored, so a reload loses nothing. */
import { computed, signal } from '@preact/signals';
import type { Side } from '../../core/geometry/direction';
import { type EarDraft, newDraft } from '../../core/vision/draft';
import { decodeJpeg, encodeJpeg } from '../camera/photo';
import { storedDrafts } from './kept-ear';

export type Edit = Partial<EarDraft>;

const photos = new WeakMap<ArrayBuffer, Promise<ImageData>>();
let ownerId = '';
let writing = Promise.resolve();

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
  queue.value = (await storedDrafts.load(profileId)) ?? [];
  ownerId = profileId;
}

async function store(drafts: EarDraft[], profileId: string): Promise<void> {
  try {
    await (drafts.length > 0 ? storedDrafts.save(drafts, profileId) : storedDrafts.clear(profileId));
    storingFailure.value = undefined;
  } catch (error) {
    storingFailure.value = error;
  }
}

/** A held arrow key edits faster than a photo can be written, so a write that was overtaken is skipped. */
export function setQueue(drafts: EarDraft[]): Promise<void> {
  const profileId = ownerId;
  queue.value = drafts;
  previewed.value = undefined;
  writing = writing.then(() => (queue.peek() === drafts ? store(drafts, profileId) : undefined));
  return writing;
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
