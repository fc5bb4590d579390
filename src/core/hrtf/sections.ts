/** The second-order sections of Geronazzo, Spagnol and Avanzini (2011), section 3.1. */
import type { Biquad } from '../dsp/biquad';
import { clamp, gainFromDb } from '../dsp/numbers';
import { RADIANS_PER_DEGREE } from '../geometry/direction';
import { SPEED_OF_SOUND_MM_PER_S } from '../geometry/sound-speed';

/** A resonance (positive gain) or a notch (negative gain). */
export interface Peak {
  frequencyHz: number;
  gainDb: number;
  bandwidthHz: number;
}

export interface Pinna {
  resonances: [Peak, Peak];
  notches: Peak[];
}

const SHADOW_ALPHA_MIN = 0.1;
const SHADOW_DEEPEST_DEG = 150;

/** Brown and Duda (1998), through the bilinear transform. `incidenceDeg` is from the ear's own axis. */
export function headShadow(radiusMm: number, incidenceDeg: number, sampleRateHz: number): Biquad {
  const swing = Math.cos((180 * incidenceDeg * RADIANS_PER_DEGREE) / SHADOW_DEEPEST_DEG);
  const alpha = 1 + SHADOW_ALPHA_MIN / 2 + (1 - SHADOW_ALPHA_MIN / 2) * swing;
  const ratio = (sampleRateHz * radiusMm) / SPEED_OF_SOUND_MM_PER_S;
  return [(1 + alpha * ratio) / (1 + ratio), (1 - alpha * ratio) / (1 + ratio), 0, (1 - ratio) / (1 + ratio), 0];
}

/** A peak that the rate cannot hold fades out as it nears half the rate, so it neither folds back nor rings. */
function atRate({ frequencyHz, bandwidthHz }: Peak, sampleRateHz: number) {
  const share = frequencyHz / sampleRateHz;
  return {
    presence: clamp((0.48 - share) / 0.03, 0, 1),
    l: -Math.cos(2 * Math.PI * Math.min(share, 0.48)), // equation 4
    tangent: Math.tan(Math.PI * clamp(bandwidthHz / sampleRateHz, 1e-4, 0.4)),
  };
}

/** Equations 2 to 6 for a boost, and 9 for a cut. */
export function peakSection(peak: Peak, sampleRateHz: number): Biquad {
  const { presence, l, tangent } = atRate(peak, sampleRateHz);
  const v0 = gainFromDb(peak.gainDb * presence);
  const k = (tangent - Math.min(1, v0)) / (tangent + Math.min(1, v0));
  const boost = ((1 + k) * (v0 - 1)) / 2;
  return [1 + boost, l * (1 - k), -k - boost, l * (1 - k), -k];
}

/** Equations 7 and 8: nothing at 0 Hz, so that beside the first resonance it leaves the bass alone. */
export function bandSection(peak: Peak, sampleRateHz: number): Biquad {
  const { presence, l, tangent } = atRate(peak, sampleRateHz);
  const h = 1 / (1 + tangent);
  const gain = presence * gainFromDb(peak.gainDb) * (1 - h);
  return [gain, 0, -gain, 2 * l * h, 2 * h - 1];
}

/** A left ear's sections, in the order of an HRTF set. */
export function voiceSections(pinna: Pinna, radiusMm: number, lateralDeg: number, sampleRateHz: number): Biquad[] {
  return [
    headShadow(radiusMm, 90 + lateralDeg, sampleRateHz),
    peakSection(pinna.resonances[0], sampleRateHz),
    bandSection(pinna.resonances[1], sampleRateHz),
    ...pinna.notches.map((notch) => peakSection(notch, sampleRateHz)),
  ];
}
