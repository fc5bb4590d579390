/**
 * One ear of a Personal profile, as a left ear:
 *
 *   traits → expected levels → a real ear's contrast → sharp notches on the tracks → flat in a diffuse field
 */
import { clamp, gainFromDb, sampleAt, steps } from '../dsp/numbers';
import { smoother } from '../dsp/smooth';
import { addScaled, difference, meanRow } from '../dsp/vectors';
import {
  type Direction,
  directionFromVector,
  evenVectors,
  RADIANS_PER_DEGREE,
  vectorFromDirection,
  wrapDeg,
} from '../geometry/direction';
import type { Profile } from '../profile/profile';
import { bandsOfBins, contrastOf } from './bands';
import { BIN_COUNT, BIN_RATE_HZ, BINS_HZ } from './ears';
import {
  binsOfPoints,
  buildField,
  FIELD_GRID,
  FIELD_POLARS_DEG,
  fieldAt,
  POINT_COUNT,
  POINTS_HZ,
  roundPolar,
} from './field';
import { expectedEar, type PersonalModel, type Traits, trackHz } from './population';
import { sectionLevels } from './section-levels';
import { type Peak, type Pinna, peakSection } from './sections';

export interface PersonalEar {
  pinnaAt(direction: Direction): Pinna;
  /** BIN_COUNT levels of the whole voice. */
  levelsDb(direction: Direction): Float64Array;
}

const MEDIAN_PLANE = steps(-45, 225, 5).map((polarDeg) => ({ lateralDeg: 0, polarDeg }));
const WHOLE_SPHERE = evenVectors(400).map(directionFromVector);
const RESTORING_ROUNDS = 8;
const GAIN_LIMITS = [0.6, 2.5] as const;

/** Detail is what varies within about 1.5 ERB; the rest is the broad shape. */
export const broadShapeDb = smoother(POINT_COUNT, (point) => 1 + (4.6 * POINTS_HZ[point]) / (POINTS_HZ[point] + 3000));
/** In the bass ears hardly differ, so averaging took nothing that needs restoring. */
const RESTORED_SHARES = POINTS_HZ.map((frequencyHz) => clamp((frequencyHz - 400) / 300, 0, 1));
const acrossNotch = smoother(BIN_COUNT, (bin) => 0.055 * bin);
const { cascadeDb } = sectionLevels(BINS_HZ, BIN_RATE_HZ);

/** To raise the front image, a source ahead takes the filters of a higher one. The change is gone overhead. */
function trimmed({ lateralDeg, polarDeg }: Direction, frontHeightDeg: number): Direction {
  const fromFrontDeg = Math.min(90, Math.abs(wrapDeg(polarDeg)));
  return { lateralDeg, polarDeg: polarDeg + frontHeightDeg * Math.cos(fromFrontDeg * RADIANS_PER_DEGREE) ** 2 };
}

function pinnaOf(model: PersonalModel, traits: Traits, strength: number): (direction: Direction) => Pinna {
  const tracksHz = model.tracks.map((track) => FIELD_POLARS_DEG.map((polarDeg) => trackHz(track, traits, polarDeg)));
  const scale = Math.exp(traits[0] * model.scaleSpread);
  const resonances = model.resonances.map((peaks) => ({
    frequencyHz: peaks.map(({ frequencyHz }) => frequencyHz * scale),
    gainDb: peaks.map(({ gainDb }) => gainDb),
    bandwidthHz: peaks.map(({ bandwidthHz }) => bandwidthHz),
  }));
  return ({ lateralDeg, polarDeg }) => {
    const row = ((lateralDeg + 90) / 180) * (model.patternShares.length - 1);
    const share = strength * sampleAt(model.patternShares, row);
    const [first, second] = resonances.map(
      ({ frequencyHz, gainDb, bandwidthHz }): Peak => ({
        frequencyHz: roundPolar(frequencyHz, polarDeg),
        gainDb: share * roundPolar(gainDb, polarDeg),
        bandwidthHz: roundPolar(bandwidthHz, polarDeg),
      }),
    );
    // The second resonance is added to a path of gain 1, so it brings only the excess.
    second.gainDb = 20 * Math.log10(Math.max(1e-3, gainFromDb(second.gainDb) - 1));
    const notches = model.tracks.map((track, index): Peak => {
      const frequencyHz = roundPolar(tracksHz[index], polarDeg);
      const gainDb = share * roundPolar(track.gainDb, polarDeg);
      const widthHz = frequencyHz * roundPolar(track.relativeWidth, polarDeg);
      return { frequencyHz, gainDb, bandwidthHz: widthHz * Math.sqrt(gainFromDb(gainDb)) };
    });
    return { resonances: [first, second], notches };
  };
}

/** The expected levels hold each notch blurred by doubt about its place. This is the sharp part that they lack. */
function sharpeningDb({ notches }: Pinna): Float64Array {
  const notchesDb = cascadeDb(notches.map((notch) => peakSection(notch, BIN_RATE_HZ)));
  return addScaled(notchesDb, acrossNotch(notchesDb), -1);
}

/** Returns the levels by direction with the pattern's broad shape and its detail each scaled about the cone's mean. */
function patternScaler(model: PersonalModel, traits: Traits) {
  const expected = buildField(FIELD_GRID, expectedEar(model, traits));
  const cones = new Map<number, Float64Array>();
  return (direction: Direction, broadGain: number, detailGain: number): Float64Array => {
    const { lateralDeg } = direction;
    const coneDb =
      cones.get(lateralDeg) ?? meanRow(MEDIAN_PLANE.map(({ polarDeg }) => fieldAt(expected, { lateralDeg, polarDeg })));
    cones.set(lateralDeg, coneDb);
    const pointsDb = fieldAt(expected, direction);
    const patternDb = difference(pointsDb, coneDb);
    const broadDb = broadShapeDb(patternDb);
    // Straight below, the body's shade is deep already.
    const aboveBody = clamp((vectorFromDirection(direction)[2] + 0.9) / 0.19, 0, 1);
    for (let point = 0; point < POINT_COUNT; point++) {
      const addedDb = (broadGain - 1) * broadDb[point] + (detailGain - 1) * (patternDb[point] - broadDb[point]);
      pointsDb[point] += aboveBody * RESTORED_SHARES[point] * addedDb;
    }
    return pointsDb;
  };
}

/**
 * Averaging flattens an ear, its detail most. These two gains bring both contrasts back to the mean of real ears and
 * no further: more would flatter a simulated listener and sound harsh.
 */
function restoringGains(model: PersonalModel, traits: Traits, scaled: ReturnType<typeof patternScaler>) {
  const sharpening = MEDIAN_PLANE.map(pinnaOf(model, traits, 1)).map(sharpeningDb);
  const [plain, broad, detail] = [
    [1, 1],
    [2, 1],
    [1, 2],
  ].map(([broadGain, detailGain]) => MEDIAN_PLANE.map((at) => binsOfPoints(scaled(at, broadGain, detailGain))));
  let broadGain = 1;
  let detailGain = 1;
  for (let round = 0; round < RESTORING_ROUNDS; round++) {
    const plane = sharpening.map((sharpDb, angle) => {
      const levelsDb = addScaled(sharpDb.slice(), plain[angle], 3 - broadGain - detailGain);
      return addScaled(addScaled(levelsDb, broad[angle], broadGain - 1), detail[angle], detailGain - 1);
    });
    const { levelDb, slopeDb } = contrastOf(plane.map(bandsOfBins));
    const levelShort = Math.log(model.realContrast.levelDb / levelDb);
    const slopeShort = Math.log(model.realContrast.slopeDb / slopeDb);
    broadGain = clamp(broadGain * Math.exp(1.5 * levelShort - 0.6 * slopeShort), ...GAIN_LIMITS);
    detailGain = clamp(detailGain * Math.exp(1.5 * slopeShort - 0.4 * levelShort), ...GAIN_LIMITS);
  }
  return { broadGain, detailGain };
}

export function personalEar(model: PersonalModel, traits: Traits, trims: Profile['trims']): PersonalEar {
  const { cueStrength, frontHeightDeg } = trims;
  const scaled = patternScaler(model, traits);
  const { broadGain, detailGain } = restoringGains(model, traits, scaled);
  const restored = buildField(FIELD_GRID, (at) => scaled(at, cueStrength * broadGain, cueStrength * detailGain));
  const pinna = pinnaOf(model, traits, cueStrength);

  const pinnaAt = (direction: Direction): Pinna => pinna(trimmed(direction, frontHeightDeg));
  const colouredDb = (direction: Direction): Float64Array =>
    addScaled(binsOfPoints(fieldAt(restored, trimmed(direction, frontHeightDeg))), sharpeningDb(pinnaAt(direction)));
  const diffusePower = meanRow(WHOLE_SPHERE.map((at) => colouredDb(at).map((levelDb) => gainFromDb(2 * levelDb))));
  const diffuseDb = diffusePower.map((power) => 10 * Math.log10(power));
  return { pinnaAt, levelsDb: (direction) => addScaled(colouredDb(direction), diffuseDb, -1) };
}
