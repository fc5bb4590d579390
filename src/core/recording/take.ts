/** A take is what the ears heard from one direction. It is judged as soon as it is made. */
import * as v from 'valibot';
import { clamp, mean, median, standardDeviation } from '../dsp/numbers';
import { smoother } from '../dsp/smooth';
import { difference, innerProduct, meanRow } from '../dsp/vectors';
import { numberBetween } from '../formats/json';
import { dot, RADIANS_PER_DEGREE, SIDES, type Side, type Spherical, vectorFromSpherical } from '../geometry/direction';
import { BIN_COUNT, BIN_HZ } from '../hrtf/ears';
import { sphereShape, USUAL_SIZE_SECONDS } from '../measured/stray-itds';
import type { Arrival } from './arrivals';
import { type DirectSound, directSoundOf, type EarSound } from './direct-sound';
import type { Fault } from './faults';
import { type Heard, louderChannel, recordingFault } from './hearing';

/** The standard error of a direction. */
export const AIM_DEG = { byEye: 6, tracked: 3 };

export const takeSchema = v.object({
  azimuthDeg: v.number(),
  elevationDeg: numberBetween(-90, 90),
  aimDeg: numberBetween(0, 90),
  /** With one microphone. */
  ear: v.optional(v.picklist(SIDES)),
  /** One spectrum, or the left ear's and the right's. */
  levelsDb: v.pipe(v.array(v.pipe(v.array(v.number()), v.length(BIN_COUNT))), v.minLength(1), v.maxLength(2)),
  itdSeconds: v.number(),
  uncertaintyDb: v.number(),
  /** The band that stands clear of the noise. */
  lowestHz: v.number(),
  highestHz: v.number(),
});

export type Take = v.InferOutput<typeof takeSchema>;
export type Wanted = Spherical & { ear?: Side; aimDeg?: number };
export type Verdict = { take: Take; fault?: undefined } | { take?: undefined; fault: Fault };

const LEAST_CLEARANCE_DB = 20;
const BAND_CLEARANCE_DB = 10;
const LOWEST_USEFUL_TOP_HZ = 7000;
/** Two sweeps that differ by this much were heard about 4° apart. */
const MOVED = { itdSeconds: 45e-6, levelsDb: 2 };
/** A head shades the bass by half of this at most, and two microphones differ by less than the rest. */
const DEAD_CHANNEL_DB = 24;
const FARTHEST_MISS_DEG = 28;
const APART_COSINE = Math.cos(40 * RADIANS_PER_DEGREE);
const ALIKE_DB = 0.7;
/** Shares of the direct sound's energy. One real living room returned 0.15 to 0.6, and one pair of cups 0.0003. */
const ROOM = { dryShare: 0.004, liveShare: 0.02, leastClearanceDb: 35 };

/** The part of a spectrum from one frequency to another. */
export const bandOf = (levelsDb: ArrayLike<number>, fromHz: number, toHz: number): number[] =>
  Array.from(levelsDb).slice(Math.round(fromHz / BIN_HZ), Math.round(toHz / BIN_HZ) + 1);

const acrossNotches = smoother(BIN_COUNT, (bin) => 0.08 * bin);
const rms = (values: number[]) => Math.sqrt(mean(values.map((value) => value ** 2)));
const clearancesDb = ({ levelsDb, noiseDb }: EarSound) => acrossNotches(difference(levelsDb, noiseDb));

/** How far the pinna's band usually stands above the noise. */
export const clearanceDb = (ear: EarSound): number => median(bandOf(clearancesDb(ear), 1000, 10_000));

/** Whether a room rings after the direct sound. Undefined where the noise would hide it, or in a borderline case. */
export function hasRoom(ear: EarSound): boolean | undefined {
  if (clearanceDb(ear) < ROOM.leastClearanceDb) return undefined;
  return ear.roomShare < ROOM.dryShare ? false : ear.roomShare > ROOM.liveShare || undefined;
}

/** Bluetooth's hands-free profile carries nothing above 8 kHz. What is there is then noise, or far down. */
export function isCallQuality(ear: EarSound): boolean {
  const topDb = Math.max(...bandOf(acrossNotches(ear.levelsDb), 9500, 14_000));
  const isNoise = clearanceDb(ear) > 25 && Math.max(...bandOf(clearancesDb(ear), 9500, 14_000)) < 6;
  return isNoise || topDb < median(bandOf(ear.levelsDb, 1000, 6000)) - 35;
}

export function nearEarOf({ ears }: DirectSound): EarSound {
  return ears.reduce((a, b) => (clearanceDb(b) > clearanceDb(a) ? b : a));
}

export function hasIdenticalChannels({ channels: [left, right] }: Arrival): boolean {
  return innerProduct(left, right) ** 2 > 0.9998 * innerProduct(left, left) * innerProduct(right, right);
}

export function hasDeadChannel({ ears }: DirectSound): boolean {
  const [leftDb, rightDb] = ears.map(({ levelsDb }) => mean(bandOf(levelsDb, 500, 1500)));
  return Math.abs(leftDb - rightDb) > DEAD_CHANNEL_DB || ears.some((ear) => clearanceDb(ear) < 3);
}

/** The sweeps of one direction, which are averaged. Which side they came from is judged apart, by `aimFault`. */
export function takeOf(heard: Heard, wanted: Wanted): Verdict {
  const fault = recordingFault(heard);
  if (fault) return { fault };
  const { azimuthDeg, elevationDeg, ear, aimDeg = AIM_DEG.byEye } = wanted;
  const arrivals = ear ? heard.arrivals.map(louderChannel) : heard.arrivals;
  const sounds = arrivals.map(directSoundOf);
  const near = nearEarOf(sounds[0]);
  if (sounds.some((sound) => clearanceDb(nearEarOf(sound)) < LEAST_CLEARANCE_DB)) return { fault: 'noisy' };
  if (!ear) {
    if (arrivals[0].channels.length < 2 || hasDeadChannel(sounds[0])) return { fault: 'one-channel' };
    const isOffCentre = Math.abs(vectorFromSpherical(wanted)[1]) > 0.2;
    if (isOffCentre && hasIdenticalChannels(arrivals[0])) return { fault: 'identical' };
  }

  const clear = Array.from(clearancesDb(near), (levelDb) => levelDb > BAND_CLEARANCE_DB);
  // What a recorder's filter took away leaves no noise either, so it is told by its level.
  const smoothDb = acrossNotches(near.levelsDb);
  const floorDb = median(bandOf(smoothDb, 1000, 6000)) - 32;
  const topBin = clear.findLastIndex((isClear, bin) => isClear && smoothDb[bin] > floorDb);
  const highestHz = Math.min(arrivals[0].highestHz, BIN_HZ * topBin);
  if (highestHz < LOWEST_USEFUL_TOP_HZ) return { fault: 'narrow' };

  const nearIndex = sounds[0].ears.indexOf(near);
  const pinnaBand = (levelsDb: ArrayLike<number>) => bandOf(levelsDb, 1000, Math.min(highestHz, 14_000));
  const changesDb = sounds.map(({ ears }) => unlikenessDb(ears[nearIndex].levelsDb, near.levelsDb, highestHz));
  const itdsSeconds = sounds.map(({ itdSeconds = 0 }) => itdSeconds);
  // Noise of this share of a level moves it by about 6 dB times that share.
  const noiseDb = rms(pinnaBand(clearancesDb(near)).map((clearDb) => Math.min(6, 6 * 10 ** (-clearDb / 20))));
  const changeDb = Math.max(...changesDb);
  if (
    changeDb > MOVED.levelsDb + 2 * noiseDb ||
    Math.max(...itdsSeconds) - Math.min(...itdsSeconds) > MOVED.itdSeconds
  ) {
    return { fault: 'moved' };
  }

  return {
    take: {
      azimuthDeg,
      elevationDeg,
      aimDeg,
      ...(ear && { ear }),
      levelsDb: sounds[0].ears.map((_, at) => Array.from(meanRow(sounds.map(({ ears }) => ears[at].levelsDb)))),
      itdSeconds: mean(itdsSeconds),
      uncertaintyDb: Math.hypot(noiseDb / Math.sqrt(sounds.length), changeDb / 2, 3 * Math.sqrt(near.echoShare)),
      lowestHz: BIN_HZ * Math.max(0, clear.indexOf(true)),
      highestHz,
    },
  };
}

/** The angle to the left that a usual head has this ITD at. Near the side, the ITD hardly tells. */
function leftwardDegOf(itdSeconds: number): number {
  let radians = 0;
  for (let round = 0; round < 20; round++) {
    radians = clamp(radians - (radians + Math.sin(radians) + itdSeconds / USUAL_SIZE_SECONDS) / 2, -1.2, 1.2);
  }
  return radians / RADIANS_PER_DEGREE;
}

const brightnessDb = ({ levelsDb: [levelsDb] }: Take) =>
  mean(bandOf(levelsDb, 3000, 7000)) - mean(bandOf(levelsDb, 500, 1500));

/** How far two spectra differ in the pinna's band, whatever their gains. */
function unlikenessDb(a: ArrayLike<number>, b: ArrayLike<number>, highestHz: number): number {
  return standardDeviation(bandOf(difference(a, b), 1000, Math.min(highestHz, 14_000)));
}

/** A microphone that is not in an ear, such as the phone's own, hears every direction alike. So does a forgotten nod. */
function repeats(take: Take, other: Take): boolean {
  if (take.ear !== other.ear || dot(vectorFromSpherical(take), vectorFromSpherical(other)) > APART_COSINE) return false;
  return take.levelsDb.every((levelsDb, at) => unlikenessDb(levelsDb, other.levelsDb[at], take.highestHz) < ALIKE_DB);
}

/** A smaller miss than these is corrected later. With one microphone, only the head's shadow tells, against `others`. */
export function aimFault(take: Take, others: Take[]): Fault | undefined {
  return sideFault(take, others) ?? (others.some((other) => repeats(take, other)) ? 'unchanged' : undefined);
}

function sideFault(take: Take, others: Take[]): Fault | undefined {
  const vector = vectorFromSpherical(take);
  if (take.ear) {
    const towardsEar = (one: Take) => (take.ear === 'left' ? 1 : -1) * vectorFromSpherical(one)[1];
    // The pinna darkens what is behind as much as the head does what is across, so only mirror images compare.
    const opposite = others.filter(
      (other) => other.ear === take.ear && dot(vectorFromSpherical(other), [vector[0], -vector[1], vector[2]]) > 0.9,
    );
    const leadsDb = opposite.map(
      (other) => Math.sign(towardsEar(take) - towardsEar(other)) * (brightnessDb(take) - brightnessDb(other)),
    );
    return Math.abs(vector[1]) > 0.45 && leadsDb.length > 0 && median(leadsDb) < -2 ? 'wrong-side' : undefined;
  }
  const wantedDeg = leftwardDegOf(USUAL_SIZE_SECONDS * sphereShape({ vector }));
  const heardDeg = leftwardDegOf(take.itdSeconds);
  if (Math.abs(heardDeg - wantedDeg) < FARTHEST_MISS_DEG) return undefined;
  return heardDeg * wantedDeg < -100 ? 'wrong-side' : 'off-aim';
}
