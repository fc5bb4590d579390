import type { Side } from '../geometry/direction';
import { woodworthItdSeconds } from '../hrtf/classic';
import type { ImpulsePair } from '../hrtf/ears';
import { earDelaySamples, firDesign } from '../hrtf/ears-hrtf-set';
import { geometricRadiusMm } from '../hrtf/head';
import { impulseLength, voiceImpulse } from '../hrtf/impulse';
import type { Probe } from './trials';

const TAPS_AT_48_KHZ = 128;

/** The dry responses through which a trial's burst is played: a voice with a delay and a FIR. */
export function probeImpulses(probe: Probe, sampleRateHz: number): ImpulsePair {
  const { resample, design } = firDesign(sampleRateHz, TAPS_AT_48_KHZ);
  const itdSeconds = woodworthItdSeconds(geometricRadiusMm({}), probe.lateralDeg);
  const impulse = (side: Side, levelsDb: number[]) => {
    const delaySamples = earDelaySamples(side, itdSeconds, sampleRateHz);
    return voiceImpulse({ delaySamples, sections: [], taps: design(resample(levelsDb)) }, impulseLength(sampleRateHz));
  };
  return { left: impulse('left', probe.leftDb), right: impulse('right', probe.rightDb) };
}
