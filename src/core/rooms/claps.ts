/** Finds the claps in a recording, or the one impulse of a response, and says what is wrong if there are none. */
import { gainFromDb, mean, median } from '../dsp/numbers';
import { nextPowerOfTwo, spectrumDb } from '../dsp/spectrum';
import { peakOf } from '../measured/measurement';
import { between } from '../scene/room-measures';
import { averaged, envelopeOf, lineThrough, powerDb, STEP_SECONDS } from './decay';
import { type RoomFault, roomError } from './faults';
import { MOST_RESPONSES } from './room-file';

const SILENCE_DB = -80;
/** A clap leaps this far over what came before it, and is within `rangeDb` of the loudest. */
const CLAP = { leapDb: 14, rangeDb: 20, riseSteps: 3, beforeSteps: 10, apartSteps: 24 };
const LONGEST_SECONDS = 2.5;
const SHORTEST_GAP_SECONDS = 0.45;
const LEAD_SECONDS = 0.001;
/** Steady noise stays within this of its median. */
const STEADY_DB = 8;
/** The mean level of noise's bins is 2.5 dB under their mean power. Notes and vowels leave deep gaps. */
const TONAL_DB = 6;
/** A dying sound does not come back by this much. */
const COMEBACK_DB = 9;
/** This close to the noise, what comes back is a clap that was too faint to find. */
const NOISY_DB = 24;
/** A room falls as fast at first as later, or faster. Behind a gate or a compressor, a later stretch is far steeper. */
const BEND = { stretchDb: 15, deepestDb: 50, ratio: 2.2 };
/** A compressor flattens the top: the line through the later fall then passes this far above it. */
const FLAT_TOP = { fromDb: 6, toDb: 30, overNoiseDb: 4, leastSpanDb: 7, missingDb: 4.5 };
/** Automatic gain turns the noise down after a clap, and then brings it back. */
const DIP_DB = 3.5;

const stepsIn = (seconds: number) => Math.round(seconds / STEP_SECONDS);

function onsetSteps(levelsDb: number[]): number[] {
  const topDb = levelsDb.reduce((a, b) => Math.max(a, b));
  const onsets: number[] = [];
  levelsDb.forEach((levelDb, step) => {
    if (levelDb < topDb - CLAP.rangeDb || step - (onsets.at(-1) ?? -Infinity) < CLAP.apartSteps) return;
    const before = levelsDb.slice(Math.max(0, step - CLAP.beforeSteps), Math.max(0, step - CLAP.riseSteps + 1));
    if (
      levelDb - Math.max(...before) >= CLAP.leapDb &&
      levelDb >= Math.max(...levelsDb.slice(step, step + 12)) - CLAP.leapDb
    )
      onsets.push(step);
  });
  return onsets;
}

function isTonal(samples: Float32Array, sampleRateHz: number): boolean {
  const size = nextPowerOfTwo(0.08 * sampleRateHz);
  const first = Math.round(0.01 * sampleRateHz);
  const gain = 1 / peakOf(samples);
  const part = Float32Array.from(
    { length: size },
    (_, at) => gain * (samples[first + at] ?? 0) * Math.sin((Math.PI * at) / size) ** 2,
  );
  const levelsDb = Array.from(spectrumDb(part, size));
  const binAt = (hz: number) => Math.round((hz * size) / sampleRateHz);
  const gapsDb = [400, 800, 1200, 1600, 2000].map((hz) => {
    const band = levelsDb.slice(binAt(hz), binAt(hz + 400));
    const power = mean(band.map((levelDb) => 10 ** (levelDb / 10)));
    return { power, gapDb: powerDb(power) - mean(band) };
  });
  return mean(gapsDb.map(({ power, gapDb }) => power * gapDb)) / mean(gapsDb.map(({ power }) => power)) > TONAL_DB;
}

function isClipped(samples: Float32Array): boolean {
  const peak = peakOf(samples);
  return samples.filter((sample) => Math.abs(sample) >= 0.999 * peak).length >= 8;
}

/** Of one clap's envelope, from just after its direct sound. */
function shapeFault(envelope: number[]): RoomFault | undefined {
  const levelsDb = averaged(envelope, 2).map(powerDb);
  if (levelsDb.length < 20) return undefined;
  const topDb = Math.max(...levelsDb.slice(0, 10));
  const slowDb = averaged(envelope, 10).map(powerDb);
  const lateDb = median(slowDb.slice(-stepsIn(0.3)));
  const dipDb = Math.min(...slowDb.slice(0, -stepsIn(0.3)));
  const hasDip = lateDb > topDb - 70 && dipDb < lateDb - DIP_DB;
  // Noise that comes back stays, where a voice or another clap dies away again.
  if (hasDip && Math.max(...levelsDb.slice(slowDb.indexOf(dipDb))) < lateDb + STEADY_DB / 2) return 'processed';
  let lowestDb = topDb;
  for (const levelDb of levelsDb.slice(10)) {
    lowestDb = Math.min(lowestDb, levelDb);
    if (levelDb > lowestDb + COMEBACK_DB && levelDb > topDb - 15)
      return topDb - Math.min(...levelsDb) < NOISY_DB ? 'noisy' : 'not-claps';
  }

  const stepAt = (fallDb: number) =>
    levelsDb.findIndex((levelDb, step) => step >= levelsDb.indexOf(topDb) && levelDb < topDb - fallDb);
  const stretch = (fromDb: number) =>
    stepAt(fromDb + BEND.stretchDb) < 0 ? Infinity : stepAt(fromDb + BEND.stretchDb) - stepAt(fromDb);
  const slowest = Math.max(...[0, 5].map(stretch).filter(Number.isFinite));
  // The averaging itself takes this long to fall.
  for (let fromDb = 10; fromDb + BEND.stretchDb <= BEND.deepestDb; fromDb += 5) {
    if (slowest > BEND.ratio * Math.max(stretch(fromDb), 4)) return 'processed';
  }
  const toDb = Math.min(FLAT_TOP.toDb, topDb - lateDb - FLAT_TOP.overNoiseDb);
  const [from, to] = [FLAT_TOP.fromDb, toDb].map(stepAt);
  if (toDb - FLAT_TOP.fromDb > FLAT_TOP.leastSpanDb && to - from > 4) {
    const { first, slope } = lineThrough(levelsDb.slice(from, to));
    if (first - slope * (from - levelsDb.indexOf(topDb)) > topDb + FLAT_TOP.missingDb) return 'processed';
  }
  return hasDip ? 'processed' : undefined;
}

/** Each clap from just before it until the next one. */
export function findClaps(samples: Float32Array, sampleRateHz: number): Float32Array[] {
  if (peakOf(samples) < gainFromDb(SILENCE_DB)) throw roomError('silent');
  const band = between([samples], 350, 4000, sampleRateHz);
  const envelope = envelopeOf(band, sampleRateHz);
  if (envelope.length < stepsIn(0.1)) throw roomError('no-room');
  const levelsDb = envelope.map(powerDb);
  const topDb = levelsDb.reduce((a, b) => Math.max(a, b));
  const frameAt = (step: number) => Math.round(Math.max(0, step) * STEP_SECONDS * sampleRateHz);
  // Sound that is there from the start counts only if it is over soon, as a response is.
  const onsets = onsetSteps(levelsDb).filter(
    (step) =>
      step >= CLAP.riseSteps || Math.max(...levelsDb.slice(0, 10)) > median(levelsDb.slice(0, stepsIn(1))) + STEADY_DB,
  );
  const isLoudestTonal = isTonal(samples.subarray(frameAt(levelsDb.indexOf(topDb))), sampleRateHz);
  if (onsets.length === 0) {
    const quietDb = levelsDb.toSorted((a, b) => a - b)[Math.floor(levelsDb.length / 10)];
    // What swells far over the noise, as a sweep does, is not hidden by it.
    const isClear = topDb > median(levelsDb) + 2 * CLAP.leapDb;
    if (isLoudestTonal || isClear || median(levelsDb) > quietDb + 4) throw roomError('not-claps');
    throw roomError(topDb < median(levelsDb) + STEADY_DB ? 'no-claps' : 'noisy');
  }

  const claps = onsets.map((step, index) => {
    const end = Math.min(
      (onsets[index + 1] ?? Infinity) - CLAP.riseSteps,
      step + stepsIn(LONGEST_SECONDS),
      envelope.length,
    );
    const rise = samples.subarray(frameAt(step - CLAP.riseSteps), frameAt(step + CLAP.riseSteps));
    const least = peakOf(rise) / 4;
    const onset = frameAt(step - CLAP.riseSteps) + rise.findIndex((sample) => Math.abs(sample) >= least);
    const clap = samples.slice(Math.max(0, onset - Math.round(LEAD_SECONDS * sampleRateHz)), frameAt(end));
    const isShort = onsets.length > 1 && end - step < stepsIn(SHORTEST_GAP_SECONDS);
    let fault: RoomFault | undefined;
    if (isTonal(clap, sampleRateHz)) fault = 'not-claps';
    else if (isClipped(clap)) fault = 'clipped';
    else fault = shapeFault(envelope.slice(step + CLAP.riseSteps, end)) ?? (isShort ? 'too-quick' : undefined);
    return { clap, fault };
  });
  const countOf = (fault?: RoomFault) => claps.filter((clap) => clap.fault === fault).length;
  const [commonest] = claps.flatMap(({ fault }) => fault ?? []).sort((a, b) => countOf(b) - countOf(a));
  // A few claps that are spoilt are left out. With half of them or more, the rest cannot be trusted either.
  if (2 * countOf(undefined) <= claps.length)
    throw roomError(claps.length > 12 && commonest === 'too-quick' ? 'not-claps' : commonest);
  return claps
    .flatMap(({ clap, fault }) => (fault ? [] : [clap]))
    .sort((a, b) => b.length - a.length)
    .slice(0, MOST_RESPONSES);
}
