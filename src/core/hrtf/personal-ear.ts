/**
 * One ear of a Personal profile, as a left ear:
 *
 *   coefficients → expected levels → a real ear's contrast → sharp notches on the tracks → flat in a diffuse field
 */
import { gainFromDb, sampleAt } from '../dsp/numbers';
import { quickExp } from '../dsp/quick-math';
import { smoother } from '../dsp/smooth';
import { addScaled } from '../dsp/vectors';
import { type Direction, directionFromVector, evenVectors } from '../geometry/direction';
import { BIN_COUNT, BIN_RATE_HZ, BINS_HZ } from './ears';
import {
  binsOfPoints,
  buildField,
  FIELD_GRID,
  FIELD_POLARS_DEG,
  type Field,
  fieldAt,
  frequencyScaler,
  POINT_COUNT,
  roundPolarRow,
} from './field';
import { type Coefficients, expectedEar, type PersonalModel, trackHz } from './population';
import { withContrast } from './restore-contrast';
import { sectionLevels } from './section-levels';
import { type Peak, type Pinna, peakSection } from './sections';
import type { Trims } from './trims';
import { raised } from './trims';

export interface PersonalEar {
  pinnaAt(direction: Direction): Pinna;
  /** BIN_COUNT levels of the whole voice. A caller that has this direction's pinna, or an array to fill, saves time. */
  levelsDb(direction: Direction, pinna?: Pinna, into?: Float64Array): Float64Array;
}

const WHOLE_SPHERE = evenVectors(400).map(directionFromVector);
const acrossNotch = smoother(BIN_COUNT, (bin) => 0.055 * bin);
const { cascadeDb } = sectionLevels(BINS_HZ, BIN_RATE_HZ);

/** Returns, by polar angle, each resonance and then each notch at full strength. A notch's width is at half its depth. */
function peaksOf(
  { resonances, tracks, scaleSpread }: PersonalModel,
  coefficients: Coefficients,
): (polarDeg: number) => Peak[] {
  const scale = Math.exp(coefficients[0] * scaleSpread);
  const values = Float64Array.from(
    FIELD_POLARS_DEG.flatMap((polarDeg, at) => [
      ...resonances.flatMap((peaks) => [peaks[at].frequencyHz * scale, peaks[at].gainDb, peaks[at].bandwidthHz]),
      ...tracks.flatMap((track) => [trackHz(track, coefficients, polarDeg), track.gainDb[at], track.relativeWidth[at]]),
    ]),
  );
  const row = new Float64Array(values.length / FIELD_POLARS_DEG.length);
  return (polarDeg) => {
    roundPolarRow(values, polarDeg, row);
    const peaks: Peak[] = [];
    for (let start = 0; start < row.length; start += 3) {
      const hzPerWidth = peaks.length < resonances.length ? 1 : row[start];
      peaks.push({ frequencyHz: row[start], gainDb: row[start + 1], bandwidthHz: hzPerWidth * row[start + 2] });
    }
    return peaks;
  };
}

function pinnaOf(model: PersonalModel, coefficients: Coefficients): (direction: Direction, strength: number) => Pinna {
  const peaksAt = peaksOf(model, coefficients);
  return ({ lateralDeg, polarDeg }, strength) => {
    const row = ((lateralDeg + 90) / 180) * (model.patternShares.length - 1);
    const share = strength * sampleAt(model.patternShares, row);
    const peaks = peaksAt(polarDeg);
    for (const peak of peaks) peak.gainDb *= share;
    // The second resonance is added to a path of gain 1, so it brings only the excess.
    peaks[1].gainDb = 20 * Math.log10(Math.max(1e-3, gainFromDb(peaks[1].gainDb) - 1));
    const notches = peaks.slice(2);
    for (const notch of notches) notch.bandwidthHz *= gainFromDb(notch.gainDb / 2);
    return { resonances: [peaks[0], peaks[1]], notches };
  };
}

// A table has thousands of voices, and new arrays for each would take as long as its arithmetic.
const pointsDb = new Float64Array(POINT_COUNT);
const [notchesDb, blurredDb] = [new Float64Array(BIN_COUNT), new Float64Array(BIN_COUNT)];

/** The expected levels hold each notch blurred by doubt about its place. This adds the sharp part that they lack. */
function sharpened(levelsDb: Float64Array, { notches }: Pinna): Float64Array {
  cascadeDb(
    notches.map((notch) => peakSection(notch, BIN_RATE_HZ)),
    notchesDb,
  );
  acrossNotch(notchesDb, blurredDb);
  for (let bin = 0; bin < BIN_COUNT; bin++) levelsDb[bin] += notchesDb[bin] - blurredDb[bin];
  return levelsDb;
}

function addPower(power: Float64Array, levelsDb: Float64Array): void {
  for (let bin = 0; bin < BIN_COUNT; bin++) power[bin] += quickExp(levelsDb[bin] * (Math.LN10 / 10));
}

/** `front` is added as it is. It counts towards the contrast, so the rest of the pattern gives way to it. */
export function personalEar(
  model: PersonalModel,
  coefficients: Coefficients,
  trims: Trims,
  front?: Field,
): PersonalEar {
  const { cueStrength, frontHeightDeg } = trims;
  const expected = expectedEar(model, coefficients);
  const scaled = frequencyScaler(coefficients[0] * model.scaleSpread);
  const [expectedDb, emphasisDb] = [new Float64Array(POINT_COUNT), new Float64Array(POINT_COUNT)];
  const played = buildField(FIELD_GRID, (at) =>
    addScaled(expected(at, expectedDb), scaled(fieldAt(model.emphasis, at, pointsDb), emphasisDb)),
  );
  const pinna = pinnaOf(model, coefficients);
  const restored = withContrast(
    played,
    model.realContrast,
    (at) => sharpened(front ? binsOfPoints(fieldAt(front, at)) : new Float64Array(BIN_COUNT), pinna(at, 1)),
    cueStrength,
  );
  if (front)
    addScaled(restored.values, buildField(FIELD_GRID, (at) => fieldAt(front, at, pointsDb)).values, cueStrength);

  const pinnaAt = (direction: Direction): Pinna => pinna(raised(direction, frontHeightDeg), cueStrength);
  const colouredDb = (direction: Direction, own = pinnaAt(direction), into?: Float64Array): Float64Array =>
    sharpened(binsOfPoints(fieldAt(restored, raised(direction, frontHeightDeg), pointsDb), into), own);
  const [power, oneDb] = [new Float64Array(BIN_COUNT), new Float64Array(BIN_COUNT)];
  for (const at of WHOLE_SPHERE) addPower(power, colouredDb(at, pinnaAt(at), oneDb));
  const diffuseDb = power.map((total) => 10 * Math.log10(total / WHOLE_SPHERE.length));
  return { pinnaAt, levelsDb: (direction, own, into) => addScaled(colouredDb(direction, own, into), diffuseDb, -1) };
}
