/** From sweeps through headphones, worn over the microphones a few times, to what a profile stores of that pair. */
import { clamp, mean, sampleAt, standardDeviation } from '../dsp/numbers';
import { smoother } from '../dsp/smooth';
import { nextPowerOfTwo, spectrumDb } from '../dsp/spectrum';
import { addScaled, difference, meanRow } from '../dsp/vectors';
import { SIDES, type Side } from '../geometry/direction';
import { BIN_HZ } from '../hrtf/ears';
import { peakOf } from '../measured/measurement';
import { BEFORE_SECONDS } from './arrivals';
import fieldDb from './diffuse-field.fitted.json' with { type: 'json' };
import { directSoundOf } from './direct-sound';
import type { Fault } from './faults';
import { type Heard, louderChannel, recordingFault } from './hearing';
import {
  HEADPHONE_FREQUENCIES_HZ,
  LARGEST_EXCESS_DB,
  type MeasuredHeadphones,
  POINTS_PER_OCTAVE,
} from './measured-headphones';
import { clearanceDb, hasIdenticalChannels, hasRoom, isCallQuality } from './take';

/** Each measured ear's levels at HEADPHONE_FREQUENCIES_HZ, with the headphones put on once. */
export type Seating = Partial<Record<Side, number[]>>;

const LEAST_CLEARANCE_DB = 20;
const WINDOW_SECONDS = { before: 0.003, after: 0.05 };
const MID_RANGE_HZ = [200, 2000];
/** Taken for the spread until there are seatings to tell it. */
const USUAL_TREBLE_SPREAD_DB = 2;

const overOctaves = smoother(HEADPHONE_FREQUENCIES_HZ.length, () => POINTS_PER_OCTAVE);

function cupLevelsDb(samples: Float32Array, sampleRateHz: number): number[] {
  const [first, onset, last] = [-WINDOW_SECONDS.before, 0, WINDOW_SECONDS.after].map((seconds) =>
    Math.round((BEFORE_SECONDS + seconds) * sampleRateHz),
  );
  const scale = 1 / peakOf(samples);
  const part = samples.slice(first, last).map((sample, index) => {
    const share = Math.min(1, (2 * index) / (onset - first), (2 * (last - first - index)) / (last - onset));
    return scale * sample * Math.sin((Math.PI / 2) * share) ** 2;
  });
  const size = nextPowerOfTwo(4 * part.length);
  const powers = Float64Array.from(spectrumDb(part, size), (levelDb) => 10 ** (levelDb / 10));
  return HEADPHONE_FREQUENCIES_HZ.map((frequencyHz) => {
    const [from, to] = [-0.5, 0.5].map((step) =>
      Math.min(size / 2, Math.round((frequencyHz * 2 ** (step / POINTS_PER_OCTAVE) * size) / sampleRateHz)),
    );
    return 10 * Math.log10(mean(powers.subarray(from, to + 1)));
  });
}

/** The cups may sound in turn or together. `ear` is where the one microphone is, if there is only one. */
export function seatingOf(heard: Heard, ear?: Side): { seating?: Seating; fault?: Fault } {
  const fault = recordingFault(heard);
  if (fault) return { fault };
  const arrivals = ear ? heard.arrivals.map(louderChannel) : heard.arrivals;
  if (!ear && arrivals[0].channels.length < 2) return { fault: 'one-channel' };
  if (!ear && hasIdenticalChannels(arrivals[0])) return { fault: 'identical' };
  const seating: Seating = {};
  const peaks: number[] = [];
  for (const [channel, side] of (ear ? [ear] : SIDES).entries()) {
    const own = arrivals.reduce((a, b) => (peakOf(b.channels[channel]) > peakOf(a.channels[channel]) ? b : a));
    const sound = directSoundOf(own).ears[channel];
    peaks.push(peakOf(own.channels[channel]));
    if (Math.min(...peaks) < Math.max(...peaks) / 16) return { fault: 'one-channel' };
    if (clearanceDb(sound) < LEAST_CLEARANCE_DB) return { fault: 'noisy' };
    if (isCallQuality(sound)) return { fault: 'narrow' };
    if (hasRoom(sound)) return { fault: 'loudspeaker' };
    seating[side] = cupLevelsDb(own.channels[channel], own.sampleRateHz);
  }
  return { seating };
}

/**
 * Auricle's ears are flat in a diffuse field, so headphones should bring to the canal what such a field would. That is
 * the mean of many people's: the session's own holds the loudspeaker's colouring, which is worse than a microphone's.
 */
export function measuredHeadphonesOf(seatings: Seating[], pair: { id: string; name: string }): MeasuredHeadphones {
  const targetDb = HEADPHONE_FREQUENCIES_HZ.map((frequencyHz) => sampleAt(fieldDb, frequencyHz / BIN_HZ));
  const [from, to] = MID_RANGE_HZ.map((edgeHz) => HEADPHONE_FREQUENCIES_HZ.findIndex((hz) => hz >= edgeHz));
  const rowsOf = (side: Side) =>
    seatings.flatMap(({ [side]: levelsDb }) => {
      const excessDb = levelsDb && difference(levelsDb, targetDb);
      return excessDb ? [excessDb.map((levelDb) => levelDb - mean(excessDb.subarray(from, to)))] : [];
    });
  const [leftRows, rightRows] = SIDES.map(rowsOf);
  const rows = [leftRows, rightRows].map((own) => (own.length > 0 ? own : [...leftRows, ...rightRows]));
  // Two cups match better than two cheap microphones, so a broad difference is the microphones'.
  const mismatchDb = overOctaves(difference(meanRow(rows[0]), meanRow(rows[1])));
  const tenths = (levelDb: number) => Math.round(10 * clamp(levelDb, -LARGEST_EXCESS_DB, LARGEST_EXCESS_DB)) / 10 + 0;
  const [left, right] = rows.map((own, ear) => ({
    excessDb: Array.from(addScaled(meanRow(own), mismatchDb, ear - 0.5), tenths),
    spreadDb: HEADPHONE_FREQUENCIES_HZ.map((frequencyHz, point) => {
      const usualDb = USUAL_TREBLE_SPREAD_DB * clamp(frequencyHz / 8000, 0, 1);
      return tenths(Math.sqrt(standardDeviation(own.map((row) => row[point])) ** 2 + usualDb ** 2 / own.length));
    }),
  }));
  return { id: pair.id, name: pair.name.slice(0, 200), seatings: seatings.length, left, right };
}
