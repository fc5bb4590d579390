/**
 * A copy of the filters that music last played through, because a slow phone takes seconds to derive a tuned profile's.
 * It serves only the very evidence, rate and model that made it, so the evidence still decides what is heard.
 */
import * as v from 'valibot';
import { type HrtfSet, voiceLength } from '../../core/hrtf/hrtf-set';
import { newProfile, type Profile } from '../../core/profile/profile';
import { defineDraft } from '../storage/drafts';
import { type ProfileEntry, profiles } from '../storage/profiles';
import { hrtfSetFor, hrtfSetKeyOf } from '../workers/model';
import modelUrl from '../workers/model.worker?worker&url';

const count = v.pipe(v.number(), v.integer(), v.minValue(0));
const tableSchema = v.pipe(
  v.object({
    sampleRateHz: v.number(),
    lateralCount: count,
    polarCount: count,
    sectionCount: count,
    tapCount: count,
    values: v.custom<Float32Array>((values) => values instanceof Float32Array),
  }),
  v.check((table) => table.values.length === 2 * table.lateralCount * table.polarCount * voiceLength(table)),
);
const kept = defineDraft('filters', v.object({ digest: v.string(), table: tableSchema }));

/** Of the copy that was last read or written. */
let keptDigest: string | undefined;

/** The worker's address changes with its code and with the fitted model. */
async function digestOf(profile: Profile, sampleRateHz: number): Promise<string> {
  const bytes = new TextEncoder().encode(modelUrl + hrtfSetKeyOf(profile, sampleRateHz));
  return new Uint8Array(await crypto.subtle.digest('SHA-256', bytes)).join();
}

/** A copy is deleted with its profile. The average ear's is nobody's, so a blank profile still counts as unused. */
const ownerOf = ({ id, profile }: ProfileEntry): string =>
  hrtfSetKeyOf(profile, 0) === hrtfSetKeyOf(newProfile(), 0) ? '' : id;

/** As `hrtfSetFor`, which gives the same table from then on. */
export function keptHrtfSetFor(entry: ProfileEntry, sampleRateHz: number): Promise<HrtfSet> {
  return hrtfSetFor(entry.profile, sampleRateHz, async () => {
    const [copy, digest] = await Promise.all([kept.load(ownerOf(entry)), digestOf(entry.profile, sampleRateHz)]);
    keptDigest = copy?.digest;
    return copy?.digest === digest ? copy.table : undefined;
  });
}

export async function keepHrtfSet(entry: ProfileEntry, sampleRateHz: number): Promise<void> {
  const digest = await digestOf(entry.profile, sampleRateHz);
  if (digest === keptDigest) return;
  keptDigest = digest;
  const table = await hrtfSetFor(entry.profile, sampleRateHz);
  // It may have been changed or deleted meanwhile.
  if (profiles.peek().includes(entry)) await kept.save({ digest, table }, ownerOf(entry));
}
