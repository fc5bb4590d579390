/** A profile's filters as files for other programs. Each sounds as Auricle's own render does. */

import { filterBiquad } from '../dsp/biquad';
import { gainFromDb, sum } from '../dsp/numbers';
import {
  directionFromVector,
  SIDES,
  type Side,
  type Spherical,
  type Vector,
  vectorFromSpherical,
} from '../geometry/direction';
import type { HeadphoneEq } from '../headphones/eq';
import type { ImpulsePair } from '../hrtf/ears';
import type { HrtfSet } from '../hrtf/hrtf-set';
import { impulsePair } from '../hrtf/impulse';
import { correctionGraph } from '../scene/equaliser';
import { renderOffline, speakerImpulses } from '../scene/offline';
import type { Sound } from '../scene/settings';
import { regularGrid } from './coverage';
import { densifier } from './densify';
import type { HrirSet } from './hrir-set';
import { peakOf } from './measurement';
import { writeSofa } from './sofa-writer';
import { SPEAKER_LAYOUTS, type SpeakerName, writeSpeakerWav } from './speaker-wav';

export const EXPORT_FORMATS = ['sofa', 'hesuvi', 'true-stereo'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export interface ExportRequest {
  table: HrtfSet;
  format: ExportFormat;
  name: string;
  /** The balance goes into every format; the room and the loudspeakers' places into the WAV files. */
  sound: Partial<Sound>;
  /** A headphone correction to fold into every response. */
  headphones?: HeadphoneEq;
  /** Makes a SOFA file four times as dense in azimuth, by Sodnik's method between these measurements. */
  densify?: HrirSet | Spherical[];
}

const DENSE_AZIMUTH_STEP_DEG = 1.25;
const DISTANCE_M = 1;

/** In the order of a 7.1 file's channels. The subwoofer has no response to export. */
const CHANNEL_SPEAKERS = ['FL', 'FR', 'FC', undefined, 'BL', 'BR', 'SL', 'SR'] satisfies (SpeakerName | undefined)[];

/** What the renderer adds to a bare voice in each ear: its level matching and the listener's balance. */
function renderedGains(table: HrtfSet, balanceDb: number | undefined): number[] {
  const belowLimiter = 2 ** -6;
  const direction = { azimuthDeg: 0, elevationDeg: 0 };
  const rendered = renderOffline({ table, direction, sound: { balanceDb } }, [Float32Array.of(belowLimiter)]);
  const bare = impulsePair(table, { lateralDeg: 0, polarDeg: 0 });
  return SIDES.map((side, ear) => peakOf(rendered[ear]) / belowLimiter / peakOf(bare[side]));
}

const LONGEST_RING_SECONDS = 0.04;
/** Of the correction's energy, what may be cut off with its tail. */
const LOST_SHARE = 1e-7;

/** Returns a function that passes responses through the renderer's own correction, lengthened by as long as that rings. */
function corrector(eq: HeadphoneEq, sampleRateHz: number): (pair: ImpulsePair) => ImpulsePair {
  const [lines] = correctionGraph(eq, sampleRateHz).pairs;
  const filtered = (side: Side, samples: ArrayLike<number>, addedCount: number) => {
    const padded = new Float64Array(samples.length + addedCount);
    padded.set(samples);
    const sections = lines[SIDES.indexOf(side)]?.sections ?? [];
    const gain = gainFromDb(eq[side].preampDb);
    return new Float32Array(
      sections.reduce<Float64Array>(
        (signal, section) => filterBiquad(section, signal),
        padded.map((sample) => gain * sample),
      ),
    );
  };
  const ringCounts = SIDES.map((side) => {
    const energies = filtered(side, [1], Math.round(LONGEST_RING_SECONDS * sampleRateHz)).map((sample) => sample ** 2);
    let [count, spare] = [energies.length, LOST_SHARE * sum(energies)];
    while (count > 1 && energies[count - 1] < spare) spare -= energies[--count];
    return count;
  });
  const addedCount = Math.max(...ringCounts);
  return ({ left, right }) => ({
    left: filtered('left', left, addedCount),
    right: filtered('right', right, addedCount),
  });
}

function sofaFile({ table, name, sound, densify, headphones }: ExportRequest, onProgress?: (share: number) => void) {
  const pairAt = densify
    ? densifier(table, densify)
    : (vector: Vector) => impulsePair(table, directionFromVector(vector));
  const gains = renderedGains(table, sound.balanceDb);
  const corrected = headphones && corrector(headphones, table.sampleRateHz);
  const grid = regularGrid(densify && DENSE_AZIMUTH_STEP_DEG);
  const hrirs = grid.map((spherical, index) => {
    if (index % 100 === 0) onProgress?.(index / grid.length);
    const pair = pairAt(vectorFromSpherical(spherical));
    SIDES.forEach((side, ear) => {
      const samples = pair[side];
      for (let at = 0; at < samples.length; at++) samples[at] *= gains[ear];
    });
    return { ...spherical, ...(corrected?.(pair) ?? pair), distanceM: DISTANCE_M, extraItdSeconds: 0 };
  });
  return writeSofa({ sampleRateHz: table.sampleRateHz, hrirs }, name);
}

export async function exportFile(
  request: ExportRequest,
  onProgress?: (share: number) => void,
): Promise<Uint8Array<ArrayBuffer>> {
  const { table, format, headphones } = request;
  const sound = headphones ? { ...request.sound, eq: headphones } : request.sound;
  if (format === 'sofa') return sofaFile(request, onProgress);
  const impulses = speakerImpulses(table, format === 'hesuvi' ? CHANNEL_SPEAKERS.length : 2, sound);
  return writeSpeakerWav(
    SPEAKER_LAYOUTS[format],
    table.sampleRateHz,
    (speaker) => impulses[CHANNEL_SPEAKERS.indexOf(speaker)],
  );
}
