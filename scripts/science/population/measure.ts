/** Reduces one person's responses to what the fit and the scores need. */

import { clamp, gainFromDb, sampleAt } from '../../../src/core/dsp/numbers';
import { smoother } from '../../../src/core/dsp/smooth';
import { spectrumDb } from '../../../src/core/dsp/spectrum';
import { difference, meanRow } from '../../../src/core/dsp/vectors';
import {
  asHeardByLeftEar,
  type Direction,
  directionFromVector,
  evenVectors,
  SIDES,
  type Side,
} from '../../../src/core/geometry/direction';
import { bandAnalyser, type Contrast, contrastOf } from '../../../src/core/hrtf/bands';
import { BINS_HZ } from '../../../src/core/hrtf/ears';
import { buildField, FIELD_GRID, FIELD_POLARS_DEG, type Field, POINTS_HZ } from '../../../src/core/hrtf/field';
import { gridDirections } from '../../../src/core/hrtf/hrtf-set';
import { type Separation, separate } from '../../../src/core/hrtf/separation';
import type { HrirSet } from '../../../src/core/measured/hrir-set';
import { pairItdSeconds } from '../../../src/core/measured/itd';
import { ANSWER_POLARS_DEG, type Heard, type Planes, SCORED_LATERALS_DEG } from '../../../src/core/tuning/listener';
import { cached } from './cache';
import { blendOf, neighbourSearch } from './nearest';
import { type Person, readHrirs } from './people';

export const FFT_SIZE = 1024;
const FLOOR_DB = -80;
/** The part of the sphere that every database covers. */
const COMMON_DIRECTIONS = evenVectors(1500, -0.7, 0.999).map(directionFromVector);
/** A direction this far along the chord from every measured one (about 13°) was not measured. */
const GAP_DISTANCE = 0.22;
/** Laboratories' loudspeakers are not trusted beyond this band. Below it, a head's effect is taken to fade to 0 dB. */
const TRUSTED_HZ = [375, 19_000] as const;

export interface MeasuredEar {
  person: Person;
  side: Side;
  /** As a left ear. */
  field: Field;
  /** For each node of the field, whether it was measured. */
  covered: boolean[];
  /** The median plane at FIELD_POLARS_DEG. */
  separations: Separation[];
  contrast: Contrast;
}

export interface MeasuredPerson extends Person {
  ears: MeasuredEar[];
  /** As heard, at each node of FIELD_GRID. */
  itdsSeconds: number[];
  /** At SCORED_LATERALS_DEG only, so that the responses can be let go. */
  planes: Planes;
}

export function memoised<Value>(make: (key: number) => Value): (key: number) => Value {
  const made = new Map<number, Value>();
  return (key) => {
    if (!made.has(key)) made.set(key, make(key));
    return made.get(key) as Value;
  };
}

/** The mean of spectra's power, which headphones that are flat in a diffuse field take away. */
export function meanPowerDb(spectraDb: ArrayLike<number>[]): Float64Array {
  const powers = spectraDb.map((levelsDb) => Float64Array.from(levelsDb, (levelDb) => gainFromDb(2 * levelDb)));
  return meanRow(powers).map((power) => 10 * Math.log10(power));
}

/** A set's directional transfer functions. Taking away the mean spectrum takes the laboratory's colouration too. */
export function directionalSet(set: HrirSet, meanOf = meanRow) {
  const nearest = neighbourSearch(set);
  const binHz = set.sampleRateHz / FFT_SIZE;
  const analyse = bandAnalyser(FFT_SIZE / 2 + 1, binHz);
  const common = COMMON_DIRECTIONS.map((direction) => nearest(direction)[0].index);
  const [left, right] = SIDES.map((side) => {
    const rawDb = memoised((index) => spectrumDb(set.hrirs[index][side], FFT_SIZE).map((db) => Math.max(FLOOR_DB, db)));
    const commonDb = meanOf(common.map(rawDb));
    return { commonDb, levelsDb: (index: number) => difference(rawDb(index), commonDb) };
  });
  const levelsDb = { left: left.levelsDb, right: right.levelsDb };
  const planes: Planes = memoised((lateralDeg) =>
    ANSWER_POLARS_DEG.map((polarDeg): Heard => {
      const neighbours = nearest({ lateralDeg, polarDeg });
      const heardBy = (side: Side) => blendOf(neighbours, (index) => analyse(levelsDb[side](index)));
      return { left: heardBy('left'), right: heardBy('right') };
    }),
  );
  return { nearest, binHz, levelsDb, planes, commonDb: { left: left.commonDb, right: right.commonDb } };
}

/** Returns a function from FFT bins to levels at these frequencies, each the mean power over its own share of them. */
function resampler(frequenciesHz: number[], binHz: number): (levelsDb: Float64Array) => Float64Array {
  const places = frequenciesHz.map((frequencyHz) => clamp(frequencyHz, ...TRUSTED_HZ) / binHz);
  const smooth = smoother(FFT_SIZE / 2 + 1, (bin) => {
    const above = clamp(
      frequenciesHz.findLastIndex((hz) => hz <= bin * binHz),
      0,
      frequenciesHz.length - 2,
    );
    return (0.3 * (frequenciesHz[above + 1] - frequenciesHz[above])) / binHz;
  });
  return (levelsDb) => {
    const power = smooth(levelsDb.map((levelDb) => gainFromDb(2 * levelDb)));
    return Float64Array.from(
      places,
      (place, index) => 10 * Math.log10(sampleAt(power, place)) * Math.min(1, frequenciesHz[index] / TRUSTED_HZ[0]),
    );
  };
}

/** Returns a function from a direction to BIN_COUNT directional levels of one ear. */
export function binLevels({ nearest, binHz, levelsDb }: ReturnType<typeof directionalSet>, side: Side) {
  const toBins = resampler(BINS_HZ, binHz);
  return (direction: Direction) => blendOf(nearest(direction), (index) => toBins(levelsDb[side](index)));
}

function measureSet(set: HrirSet) {
  const directional = directionalSet(set);
  const { nearest, binHz, levelsDb, planes } = directional;
  const toPoints = resampler(POINTS_HZ, binHz);
  const nodes = gridDirections(FIELD_GRID);
  const itdAt = memoised((index) => [pairItdSeconds(set.hrirs[index], set.sampleRateHz)]);
  return {
    planes: SCORED_LATERALS_DEG.map(planes),
    itdsSeconds: nodes.map((direction) => blendOf(nearest(direction), itdAt)[0]),
    ears: SIDES.map((side) => {
      const around = nodes.map((direction) => nearest(asHeardByLeftEar(side, direction)));
      const pointsAt = memoised((index) => toPoints(levelsDb[side](index)));
      const binsAt = binLevels(directional, side);
      return {
        side,
        field: buildField(FIELD_GRID, (_, node) => blendOf(around[node], pointsAt)),
        covered: around.map(([closest]) => closest.distance < GAP_DISTANCE),
        separations: FIELD_POLARS_DEG.map((polarDeg) => separate(binsAt({ lateralDeg: 0, polarDeg }))),
        contrast: contrastOf(planes(0).map((heard) => heard[side])),
      };
    }),
  };
}

export async function measurePerson(person: Person): Promise<MeasuredPerson> {
  const { ears, itdsSeconds, planes } = await cached(`${person.laboratory}-${person.name}`, async () =>
    measureSet(await readHrirs(person.sofaPath)),
  );
  return {
    ...person,
    itdsSeconds,
    ears: ears.map((ear) => ({ ...ear, person })),
    planes: (lateralDeg) => planes[SCORED_LATERALS_DEG.indexOf(lateralDeg)],
  };
}
