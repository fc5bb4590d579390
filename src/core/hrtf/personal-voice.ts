import { addScaled } from '../dsp/vectors';
import { asHeardByLeftEar, type Direction, type Side } from '../geometry/direction';
import { BIN_COUNT, type Ears } from './ears';
import { earDelaySamples, firDesign } from './ears-hrtf-set';
import { buildHrtfSet, type HrtfSet, type Voice } from './hrtf-set';
import type { PersonalEar } from './personal-ear';
import { sectionLevels } from './section-levels';
import { voiceSections } from './sections';

const GRID = { lateralCount: 19, polarCount: 72 };
/** Long enough for the shoulder's echo, which comes up to a millisecond late. */
const TAPS_AT_48_KHZ = 64;

export interface PersonalHead {
  radiusMm: number;
  ears: Record<Side, PersonalEar>;
  /** The same but for its sign in the mirrored direction. */
  itdSeconds(direction: Direction): number;
}

export function personalEars({ ears, itdSeconds }: PersonalHead): Ears {
  return {
    levelsDb: (side, direction) => new Float32Array(ears[side].levelsDb(asHeardByLeftEar(side, direction))),
    itdSeconds,
  };
}

/** The sections carry the shadow, resonances and notches, and the FIR whatever of the ear's levels they leave. */
export function personalHrtfSet({ radiusMm, ears, itdSeconds }: PersonalHead, sampleRateHz: number): HrtfSet {
  const { frequenciesHz, resample, tapCount, design } = firDesign(sampleRateHz, TAPS_AT_48_KHZ);
  const { voiceDb } = sectionLevels(frequenciesHz, sampleRateHz);
  const levelsDb = new Float64Array(BIN_COUNT);
  const [wantedDb, sectionsDb] = [frequenciesHz.slice(), frequenciesHz.slice()];
  const taps = new Float32Array(tapCount);
  const voiceFor = (side: Side, direction: Direction): Voice => {
    const own = asHeardByLeftEar(side, direction);
    const pinna = ears[side].pinnaAt(own);
    const sections = voiceSections(pinna, radiusMm, own.lateralDeg, sampleRateHz);
    resample(ears[side].levelsDb(own, pinna, levelsDb), wantedDb);
    design(addScaled(wantedDb, voiceDb(sections, sectionsDb), -1), taps);
    return { delaySamples: earDelaySamples(side, itdSeconds(direction), sampleRateHz), sections, taps };
  };
  return buildHrtfSet(GRID, sampleRateHz, voiceFor, ears.left === ears.right);
}
