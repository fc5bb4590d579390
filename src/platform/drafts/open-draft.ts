/**
 * A draft as one screen holds it. Every step is stored at once, so a tab that finds another's unfinished work in the
 * store is behind: it takes that work over, and never writes over it.
 */

import { type ReadonlySignal, signal } from '@preact/signals';
import { InputError } from '../../core/formats/input-error';
import { message } from '../../core/formats/message';
import { isSame } from '../../core/profile/revert';
import { logged } from '../errors/log';
import { change, type Edit, type Undo } from '../storage/change';
import type { Draft } from '../storage/drafts';

/** `ended` is the draft as this tab last stored it, if another tab has since finished or discarded that. */
type Work<Value> = (edit: Edit, ended?: Value) => Promise<Value | undefined>;

interface Rules<Value> {
  isUnfinished?(value: Value): boolean;
  /** What this tab goes on with, if another has ended the draft. */
  afterEnd?(next: Value, ended: Value): Value;
}

export interface OpenDraft<Value> {
  profileId: string;
  current: ReadonlySignal<Value | undefined>;
  /** Shows it at once, and goes on showing it if it cannot be stored. */
  keep(next: Value | undefined): Promise<Undo>;
  /** `work` changes the profile, and gives what is left of the draft. Both are stored or neither. */
  commit(work: Work<Value>): Promise<Undo>;
}

export class OvertakenError extends InputError {
  constructor() {
    super(message('draft.overtaken', 'You went on with this in another tab. It now shows how far you got there.'));
  }
}

export async function openDraft<Value>(
  draft: Draft<Value>,
  profileId: string,
  { isUnfinished = () => true, afterEnd }: Rules<Value> = {},
): Promise<OpenDraft<Value>> {
  // A draft that cannot be read is no reason not to begin.
  let seen: Value | undefined = await draft.load(profileId).catch(logged('reading a draft'));
  const current = signal<Value | undefined>(seen);
  let latest: Promise<unknown> = Promise.resolve();
  let waitingCount = 0;

  const stored = draft.record(profileId);
  const record = {
    ...stored,
    // Also called by an Undo.
    show(written: unknown) {
      seen = stored.read(written);
      if (waitingCount === 0) current.value = seen;
    },
  };

  async function write(work: Work<Value>): Promise<Undo> {
    let written: Value | undefined;
    const undo = await change(async (edit) => {
      const found = await edit.read(record);
      if (found && isUnfinished(found) && !isSame(found, seen)) {
        current.value = found;
        // Steps that were taken before this was known are refused too.
        if (waitingCount === 1) seen = found;
        throw new OvertakenError();
      }
      const next = await work(edit, seen && isUnfinished(seen) && !isSame(found, seen) ? seen : undefined);
      await edit.update(record, () => next);
      written = await edit.read(record);
    });
    seen = written;
    if (waitingCount === 1 && !isSame(current.peek(), written)) current.value = written;
    return undo;
  }

  function commit(work: Work<Value>): Promise<Undo> {
    waitingCount++;
    const run = () => write(work).finally(() => waitingCount--);
    const done = latest.then(run, run);
    latest = done;
    return done;
  }

  return {
    profileId,
    current,
    commit,
    keep(next) {
      current.value = next;
      return commit(async (_, ended) => (next && ended && afterEnd ? afterEnd(next, ended) : next));
    },
  };
}
