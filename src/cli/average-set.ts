/** The build derives the average ear's HRTF set at the two usual rates, since that takes as long as rendering a song. */
import { existsSync, readFileSync } from 'node:fs';
import type { HrtfSet } from '../core/hrtf/hrtf-set';

export const BUILT_RATES_HZ = [44_100, 48_000];
const COUNTS = ['lateralCount', 'polarCount', 'sectionCount', 'tapCount'] as const;

export const averageSetFile = (sampleRateHz: number): string => `core/hrtf/average-${sampleRateHz}.bin`;

/** 32-bit floats: the counts, then the values. */
export function encodeSet(set: HrtfSet): Uint8Array {
  return new Uint8Array(Float32Array.from([...COUNTS.map((name) => set[name]), ...set.values]).buffer);
}

/** None at other rates, outside a build, or when AURICLE_MODEL names another fit. */
export function builtAverageSet(sampleRateHz: number): HrtfSet | undefined {
  const path = new URL(['..', averageSetFile(sampleRateHz)].join('/'), import.meta.url);
  if (process.env.AURICLE_MODEL || !existsSync(path)) return undefined;
  const floats = new Float32Array(new Uint8Array(readFileSync(path)).buffer);
  const [lateralCount, polarCount, sectionCount, tapCount] = floats;
  return { lateralCount, polarCount, sectionCount, tapCount, sampleRateHz, values: floats.subarray(COUNTS.length) };
}
