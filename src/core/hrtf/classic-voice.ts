import { asHeardByLeftEar, type Direction, type Side } from '../geometry/direction';
import { frontalPolarDeg, woodworthItdSeconds } from './classic';
import { BIN_RATE_HZ, BINS_HZ, type Ears } from './ears';
import { earDelaySamples } from './ears-hrtf-set';
import { buildHrtfSet, type HrtfSet } from './hrtf-set';
import { sectionLevels } from './section-levels';
import { type Pinna, voiceSections } from './sections';

const GRID = { lateralCount: 37, polarCount: 72 };

export interface ClassicHead {
  radiusMm: number;
  pinnae: Record<Side, (polarDeg: number) => Pinna>;
}

function sectionsFor({ radiusMm, pinnae }: ClassicHead, side: Side, direction: Direction, sampleRateHz: number) {
  const { lateralDeg } = asHeardByLeftEar(side, direction);
  return voiceSections(pinnae[side](frontalPolarDeg(direction)), radiusMm, lateralDeg, sampleRateHz);
}

export function classicHrtfSet(head: ClassicHead, sampleRateHz: number): HrtfSet {
  return buildHrtfSet(GRID, sampleRateHz, (side, direction) => ({
    delaySamples: earDelaySamples(side, woodworthItdSeconds(head.radiusMm, direction.lateralDeg), sampleRateHz),
    sections: sectionsFor(head, side, direction, sampleRateHz),
    taps: [],
  }));
}

export function classicEars(head: ClassicHead): Ears {
  const { voiceDb } = sectionLevels(BINS_HZ, BIN_RATE_HZ);
  return {
    levelsDb: (side, direction) => Float32Array.from(voiceDb(sectionsFor(head, side, direction, BIN_RATE_HZ))),
    itdSeconds: ({ lateralDeg }) => woodworthItdSeconds(head.radiusMm, lateralDeg),
  };
}
