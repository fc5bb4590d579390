import * as v from 'valibot';
import { type Run, runSchema, type TestName } from '../../core/hearing-tests/runs';
import type { Profile } from '../../core/profile/profile';
import { defineDraft } from '../storage/drafts';
import { defineResults } from '../storage/results';

/** What the profile knew at the time, so that its history shows what each piece of evidence did. */
const evidenceSchema = v.object({ model: v.string(), tracedEarCount: v.number(), trialCount: v.number() });

const results = defineResults('hearing-test', v.object({ run: runSchema, evidence: evidenceSchema }));

export type Result = Awaited<ReturnType<typeof results.list>>[number];

export const draftOf = (test: TestName) => defineDraft(`${test}-test`, runSchema);
export const removeResult = results.remove;

/** A run that was saved just before the tab closed is not saved again when its draft is resumed. */
export async function addResult(profileId: string, { model, ears, listening }: Profile, run: Run): Promise<Result> {
  const saved = (await historyOf(profileId, run.test)).find(({ data }) => data.run.seed === run.seed);
  if (saved) return saved;
  const tracedEarCount = Object.values(ears).filter(Boolean).length;
  return results.add(profileId, { run, evidence: { model, tracedEarCount, trialCount: listening.trials.length } });
}

/** Oldest first. */
export async function historyOf(profileId: string, test?: string): Promise<Result[]> {
  return (await results.list(profileId)).filter(({ data }) => test === undefined || data.run.test === test);
}
