import * as v from 'valibot';
import { type Run, runSchema, type TestName } from '../../core/hearing-tests/runs';
import { inUse, isHeard } from '../../core/profile/in-use';
import type { Profile } from '../../core/profile/profile';
import { defineDraft } from '../storage/drafts';
import { defineResults } from '../storage/results';
import { openDraft } from './open-draft';

/** What the profile knew at the time, so that its history shows what each piece of evidence did. */
const evidenceSchema = v.object({ model: v.string(), tracedEarCount: v.number(), trialCount: v.number() });

const results = defineResults('hearing-test', v.object({ run: runSchema, evidence: evidenceSchema }));

export type Result = Awaited<ReturnType<typeof results.list>>[number];

/** `startedFrom` is the fingerprint of the ears that it is heard through. Earlier releases stored none. */
const draftSchema = v.intersect([runSchema, v.object({ startedFrom: v.optional(v.number()) })]);

export type RunDraft = v.InferOutput<typeof draftSchema>;

export const openTest = (test: TestName, profileId: string) =>
  openDraft(defineDraft(`${test}-test`, draftSchema), profileId);
export const removeResult = results.remove;

/** A run that was saved just before the tab closed is not saved again when its draft is resumed. */
export async function addResult(profileId: string, profile: Profile, run: Run): Promise<Result> {
  const saved = (await historyOf(profileId, run.test)).find(({ data }) => data.run.seed === run.seed);
  if (saved) return saved;
  const { basis, photo, answers } = inUse(profile);
  const [tracedEarCount, trialCount] = [photo, answers].map((part) => (isHeard(part) ? part.count : 0));
  const model = basis === 'measured' ? basis : profile.model;
  return results.add(profileId, {
    run: v.parse(runSchema, run),
    evidence: { model, tracedEarCount, trialCount },
  });
}

/** Oldest first. */
export async function historyOf(profileId: string, test?: string): Promise<Result[]> {
  return (await results.list(profileId)).filter(({ data }) => test === undefined || data.run.test === test);
}
