/** Deleting what is kept of a traced ear, from whichever screen. */
import * as v from 'valibot';
import type { Side } from '../../core/geometry/direction';
import { unlessChanged } from '../../core/profile/revert';
import { type EarDraft, earDraftSchema } from '../../core/vision/draft';
import type { StoredRecord, Undo } from '../storage/change';
import { defineDraft } from '../storage/drafts';
import { removeEar, removePhoto } from '../storage/ears';

export const storedDrafts = defineDraft('ears', v.array(earDraftSchema));

/** Whether the draft reopens that side's saved trace, and so holds a copy of its crop. */
export function adjusts(draft: EarDraft, side: Side): boolean {
  return draft.side === side && draft.givenScale?.way === 'earlier';
}

/** Deletes every copy of the crop, and the trace too if asked. */
export function forgetEar(id: string, side: Side, withTrace: boolean): Promise<Undo> {
  const record: StoredRecord<EarDraft[] | undefined> = { ...storedDrafts.record(id), revert: unlessChanged };
  return (withTrace ? removeEar : removePhoto)(id, side, (edit) =>
    edit.update(record, (drafts) => drafts?.filter((draft) => !adjusts(draft, side))),
  );
}
