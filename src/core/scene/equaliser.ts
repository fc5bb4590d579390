/** The last filters before the limiter: bass, treble and balance for music, and the headphones' correction for all. */
import type { Biquad } from '../dsp/biquad';
import { sectionsForCurve } from '../dsp/curve-fit';
import { type Filter, responseDb } from '../dsp/filter-design';
import { gainFromDb, sum } from '../dsp/numbers';
import type { Side } from '../geometry/direction';
import { sectionsAtRate } from '../headphones/any-rate';
import { type EarEq, graphicEqResponse, type HeadphoneEq } from '../headphones/eq';
import type { EqFilter } from '../headphones/shapes';
import type { Sound } from './settings';
import { type Line, type SignalGraph, tapOf } from './signal-graph';

export type Tone = Partial<Pick<Sound, 'eq' | 'bassDb' | 'trebleDb' | 'balanceDb'>>;

/**
 * Fitting takes some milliseconds, too long to repeat at each step of a slider. A pair's filters are kept apart, as they
 * stay the same when a learnt curve joins them.
 */
const designed = new WeakMap<EqFilter | EarEq['curves'], { sampleRateHz: number; sections: Biquad[] }>();

function designedOnce(part: EqFilter | EarEq['curves'], sampleRateHz: number, design: () => Biquad[]): Biquad[] {
  const known = designed.get(part);
  const sections = known?.sampleRateHz === sampleRateHz ? known.sections : design();
  designed.set(part, { sampleRateHz, sections });
  return sections;
}

function curveSections(curves: EarEq['curves'], sampleRateHz: number): Biquad[] {
  if (curves.length === 0) return [];
  const responses = curves.map(graphicEqResponse);
  return sectionsForCurve((frequencyHz) => sum(responses.map((response) => response(frequencyHz))), sampleRateHz);
}

function correctionSections(ear: EarEq | undefined, sampleRateHz: number): Biquad[] {
  if (!ear) return [];
  return [
    ...ear.filters.flatMap((filter) => designedOnce(filter, sampleRateHz, () => sectionsAtRate(filter, sampleRateHz))),
    ...designedOnce(ear.curves, sampleRateHz, () => curveSections(ear.curves, sampleRateHz)),
  ];
}

function toneSections({ bassDb = 0, trebleDb = 0 }: Tone, sampleRateHz: number): Biquad[] {
  const shelves: Filter[] = [
    { kind: 'lowShelf', frequencyHz: 140, q: Math.SQRT1_2, gainDb: bassDb },
    { kind: 'highShelf', frequencyHz: 4000, q: Math.SQRT1_2, gainDb: trebleDb },
  ];
  return shelves.filter(({ gainDb }) => gainDb !== 0).flatMap((shelf) => sectionsAtRate(shelf, sampleRateHz));
}

function earsGraph(earOf: (side: Side) => { gainDb: number; sections: Biquad[] }): SignalGraph {
  const line = (side: Side, input: number): Line => {
    const { gainDb, sections } = earOf(side);
    return { taps: [tapOf(input, gainFromDb(gainDb))], sections };
  };
  return { inputCount: 2, pairs: [[line('left', 0), line('right', 1)]] };
}

/** Half of a bass boost is taken off the whole, or it would keep the limiter at work. */
export function toneGraph(tone: Tone, sampleRateHz: number, headroomDb = 0): SignalGraph {
  const { bassDb = 0, balanceDb = 0 } = tone;
  return earsGraph((side) => ({
    gainDb: ((side === 'left' ? -balanceDb : balanceDb) - Math.max(0, bassDb)) / 2 - headroomDb,
    sections: toneSections(tone, sampleRateHz),
  }));
}

export function correctionGraph(eq: HeadphoneEq | undefined, sampleRateHz: number): SignalGraph {
  return earsGraph((side) => ({
    gainDb: eq?.[side].preampDb ?? 0,
    sections: correctionSections(eq?.[side], sampleRateHz),
  }));
}

/** The response of the filters that are really used, without the preamp. */
export function eqCurveDb(tone: Tone, side: Side, frequenciesHz: ArrayLike<number>, sampleRateHz = 48_000): number[] {
  const sections = [...correctionSections(tone.eq?.[side], sampleRateHz), ...toneSections(tone, sampleRateHz)];
  return Array.from(frequenciesHz, (hz) => responseDb(sections, Math.min(hz, sampleRateHz / 2), sampleRateHz));
}
