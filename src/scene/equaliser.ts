/** The last filters before the limiter: the headphones' correction, then bass and treble. */
import type { Biquad } from '../dsp/biquad';
import { sectionsForCurve } from '../dsp/curve-fit';
import { designSection, type Filter, responseDb } from '../dsp/filter-design';
import { gainFromDb, sum } from '../dsp/numbers';
import { type EarEq, graphicEqResponse } from '../formats/eq';
import type { Side } from '../geometry/direction';
import type { Sound } from './settings';

export type Tone = Partial<Pick<Sound, 'eq' | 'bassDb' | 'trebleDb'>>;

/** Fitting a curve takes some milliseconds, too long to repeat at each step of a slider. */
const designed = new WeakMap<EarEq, { sampleRateHz: number; sections: Biquad[] }>();

function correctionSections(ear: EarEq, sampleRateHz: number): Biquad[] {
  const known = designed.get(ear);
  if (known?.sampleRateHz === sampleRateHz) return known.sections;
  const sections = ear.filters.map((filter) => designSection(filter, sampleRateHz));
  if (ear.curves.length > 0) {
    const curves = ear.curves.map(graphicEqResponse);
    sections.push(...sectionsForCurve((frequencyHz) => sum(curves.map((curve) => curve(frequencyHz))), sampleRateHz));
  }
  designed.set(ear, { sampleRateHz, sections });
  return sections;
}

export function equaliserSections({ eq, bassDb = 0, trebleDb = 0 }: Tone, side: Side, sampleRateHz: number): Biquad[] {
  const shelves: Filter[] = [
    { kind: 'lowShelf', frequencyHz: 140, q: Math.SQRT1_2, gainDb: bassDb },
    { kind: 'highShelf', frequencyHz: 4000, q: Math.SQRT1_2, gainDb: trebleDb },
  ];
  return [
    ...(eq ? correctionSections(eq[side], sampleRateHz) : []),
    ...shelves.filter(({ gainDb }) => gainDb !== 0).map((shelf) => designSection(shelf, sampleRateHz)),
  ];
}

/** The preamp, and room for half of a bass boost, which would otherwise keep the limiter at work. */
export function equaliserGain({ eq, bassDb = 0 }: Tone, side: Side): number {
  return gainFromDb((eq?.[side].preampDb ?? 0) - Math.max(0, bassDb) / 2);
}

/** The response of the filters that are really used, without the preamp. */
export function eqCurveDb(tone: Tone, side: Side, frequenciesHz: ArrayLike<number>, sampleRateHz = 48_000): number[] {
  const sections = equaliserSections(tone, side, sampleRateHz);
  return Array.from(frequenciesHz, (hz) => responseDb(sections, Math.min(hz, sampleRateHz / 2), sampleRateHz));
}
