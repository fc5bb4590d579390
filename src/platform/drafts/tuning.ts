/** A walkthrough or a blind check under way. A round of answers joins the profile as it is stored at that moment. */
import * as v from 'valibot';
import { blindCheckSchema } from '../../core/walkthrough/blind-check';
import { beforeOf, saveRound, storedWalkthroughSchema } from '../../core/walkthrough/saving';
import { heightTrialsOf, stepOf } from '../../core/walkthrough/steps';
import type { Walkthrough } from '../../core/walkthrough/walkthrough';
import type { Undo } from '../storage/change';
import { defineDraft } from '../storage/drafts';
import { editProfile } from '../storage/profiles';
import { type OpenDraft, openDraft } from './open-draft';

const walkthroughDraft = defineDraft('walkthrough', storedWalkthroughSchema);
/** `evidence` names the ears that the answers were given to. */
const checkDraft = defineDraft('blind-check', v.object({ evidence: v.string(), check: blindCheckSchema }));

export const openBlindCheck = (profileId: string) => openDraft(checkDraft, profileId);

const afterEnd = (next: Walkthrough, ended?: Walkthrough): Walkthrough =>
  ended?.seed === next.seed ? { ...next, settledCount: heightTrialsOf(ended).length } : next;

/** A finished one is kept until the next begins, so that it can still be undone. */
export const openWalkthrough = (profileId: string) =>
  openDraft<Walkthrough>(walkthroughDraft, profileId, {
    isUnfinished: (walkthrough) => stepOf(walkthrough).name !== 'done',
    afterEnd,
  });

/** For an answer that completes a round, or the undoing of one. It is shown only once it is stored. */
export function saveStep(draft: OpenDraft<Walkthrough>, from: Walkthrough, to: Walkthrough): Promise<Undo> {
  return draft.commit(async (edit, ended) => {
    let next = to;
    await editProfile(edit, draft.profileId, (current) => {
      const { profile, walkthrough } = saveRound(from, afterEnd(to, ended), current);
      next = walkthrough;
      return profile;
    });
    return next;
  });
}

/** Drops the draft, and takes its answers out of the profile. */
export function discardWalkthrough(draft: OpenDraft<Walkthrough>, walkthrough: Walkthrough): Promise<Undo> {
  return draft.commit(async (edit) => {
    await editProfile(edit, draft.profileId, (current) => beforeOf(walkthrough, current));
    return undefined;
  });
}
