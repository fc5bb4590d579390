/** What the picture shows along each ray from the canal, in terms that do not depend on light or skin tone. */
import { CONTOURS } from '../ear/trace';
import { type EarAxes, pointOnRay, RAY_COUNT, RAYS_DEG } from './ear-axes';
import { normalOf } from './points';
import { blurred, lumaOf, type Plane, patchOf, planeOf, quantile, type Raster, valueAt } from './raster';

/** Radii are counted in these steps: about half a millimetre each. */
export const STEPS_PER_EAR = 128;
export const LONGEST_RADIUS = 100;

/** A contour is known by the cues at these distances from it along the ray. */
export const CUE_OFFSETS = [-11, -7, -4, -2, 0, 2, 4, 7, 11];
export const CUE_COUNT = 7;
export const FEATURE_COUNT = CUE_COUNT * CUE_OFFSETS.length;
const MARGIN = 11;
const RAY_LENGTH = LONGEST_RADIUS + 2 * MARGIN;

const PATCH = { width: 140, height: 224, canalX: 28, canalY: 112 };
/** How far along the contour, each way, the cues are averaged. */
const SIDEWAYS_STEPS = [-2, 0, 2];

/** For each contour and ray in turn: CUE_COUNT values at each step outwards. */
export type RayCues = Float32Array[];

/** Where a feature of the place at `radius` lies in its ray's cues, less `radius · CUE_COUNT`. */
export const FEATURE_PLACES = Int32Array.from(
  { length: FEATURE_COUNT },
  (_, feature) => (MARGIN + CUE_OFFSETS[Math.floor(feature / CUE_COUNT)]) * CUE_COUNT + (feature % CUE_COUNT),
);

/** Keeps one glaring edge, such as hair against skin, from drowning a faint one. */
const softened = (value: number) => value / (1 + Math.abs(value));

/** `radii` is a first guess at the contours, which tells which way is across each of them. */
export function rayCuesOf(photo: Raster, axes: EarAxes, radii: ArrayLike<number>): RayCues {
  const { light, redness, skin } = earPlanesOf(photo, axes);
  const lightSlope = typicalSlope(light, 0.004);
  const rednessSlope = typicalSlope(redness, 0.002);
  const lightLevels = insideEar(light);
  const middleLight = quantile(lightLevels, 0.5);
  const lightSpread = quantile(lightLevels, 0.9) - quantile(lightLevels, 0.1) + 0.05;
  const [lightX, lightY] = slopesOf(light, lightSlope);
  const [rednessX, rednessY] = slopesOf(redness, rednessSlope);

  return Array.from({ length: CONTOURS.length * RAY_COUNT }, (_, site) => {
    const ray = site % RAY_COUNT;
    const guessAt = (other: number) => pointOnRay(RAYS_DEG[other], radii[site - ray + other]);
    const [outX, outY] = normalOf(guessAt(Math.max(0, ray - 1)), guessAt(Math.min(RAY_COUNT - 1, ray + 1)));
    const [rayX, rayY] = pointOnRay(RAYS_DEG[ray], 1);
    const cues = new Float32Array(RAY_LENGTH * CUE_COUNT);
    for (let step = 0; step < RAY_LENGTH; step++) {
      const x = PATCH.canalX + (step - MARGIN) * rayX;
      const y = PATCH.canalY + (step - MARGIN) * rayY;
      let lightAcross = 0;
      let rednessAcross = 0;
      let lightAlong = 0;
      for (const aside of SIDEWAYS_STEPS) {
        const atX = x - aside * outY;
        const atY = y + aside * outX;
        const slopeX = valueAt(lightX, atX, atY);
        const slopeY = valueAt(lightY, atX, atY);
        lightAcross += slopeX * outX + slopeY * outY;
        lightAlong += Math.abs(slopeY * outX - slopeX * outY);
        rednessAcross += valueAt(rednessX, atX, atY) * outX + valueAt(rednessY, atX, atY) * outY;
      }
      const at = step * CUE_COUNT;
      cues[at] = softened(lightAcross / 6);
      cues[at + 1] = 2 * Math.abs(cues[at]);
      cues[at + 2] = softened(rednessAcross / 6);
      cues[at + 3] = 2 * Math.abs(cues[at + 2]);
      cues[at + 4] = 2 * softened(lightAlong / 6);
      cues[at + 5] = softened((valueAt(light, x, y) - middleLight) / lightSpread);
      cues[at + 6] = valueAt(skin, x, y);
    }
    return cues;
  });
}

/** Logarithms turn a change of exposure, white balance or skin tone into a constant, which differences remove. */
function earPlanesOf(photo: Raster, axes: EarAxes): Record<'light' | 'redness' | 'skin', Plane> {
  const { width, height, canalX, canalY } = PATCH;
  const colours = patchOf(photo, width, height, ([x, y]) =>
    axes.toPhoto([(x - canalX) / STEPS_PER_EAR, (y - canalY) / STEPS_PER_EAR]),
  );
  const logOf = (plane: Plane, sigmaPixels: number): Plane => {
    // Near black, ratios are mostly noise.
    const floor = 1 + 0.15 * quantile(insideEar(plane), 0.5);
    const { values } = blurred(plane, sigmaPixels);
    return planeOf(width, height, (index) => Math.log(values[index] + floor));
  };
  const light = logOf(lumaOf(colours), 0.7);
  const [red, green, blue] = colours.map((plane) => logOf(plane, 1).values);
  const redness = planeOf(width, height, (index) => red[index] - green[index]);
  const yellowness = planeOf(width, height, (index) => green[index] - blue[index]);

  const unlikeness = planeOf(width, height);
  for (const plane of [light, redness, yellowness]) {
    const inside = insideEar(plane);
    const middle = quantile(inside, 0.5);
    const spread = quantile(inside, 0.85) - quantile(inside, 0.15) + 0.02;
    plane.values.forEach((value, index) => {
      unlikeness.values[index] += ((value - middle) / spread) ** 2;
    });
  }
  return { light, redness, skin: planeOf(width, height, (index) => 1 / (1 + unlikeness.values[index])) };
}

/** Pixels that lie on the ear whatever its shape. */
const INSIDE_EAR = Array.from({ length: PATCH.width * PATCH.height }, (_, index) => index).filter((index) => {
  const x = ((index % PATCH.width) - PATCH.canalX) / STEPS_PER_EAR;
  const y = (Math.floor(index / PATCH.width) - PATCH.canalY) / STEPS_PER_EAR;
  return index % 3 === 0 && Math.hypot((x - 0.17) / 0.16, y / 0.38) < 1;
});

function insideEar({ values }: Plane): number[] {
  return INSIDE_EAR.map((index) => values[index]);
}

function typicalSlope({ values, width }: Plane, least: number): number {
  const slopes = INSIDE_EAR.map((i) =>
    Math.hypot(values[i + 1] - values[i - 1], values[i + width] - values[i - width]),
  );
  return quantile(slopes, 0.5) / 2 + least;
}

function slopesOf({ width, height, values }: Plane, unit: number): Plane[] {
  return [1, width].map((stride) =>
    planeOf(width, height, (i) =>
      i < stride || i + stride >= values.length ? 0 : (values[i + stride] - values[i - stride]) / (2 * unit),
    ),
  );
}

/** The weighted sum of the features at `count` radii from `first` on. */
export function scoresAlong(cues: Float32Array, weights: Float64Array, first: number, count: number): Float64Array {
  const scores = new Float64Array(count);
  for (let step = 0; step < count; step++) {
    const start = (first + step) * CUE_COUNT;
    let score = 0;
    for (let feature = 0; feature < FEATURE_COUNT; feature++)
      score += weights[feature] * cues[start + FEATURE_PLACES[feature]];
    scores[step] = score;
  }
  return scores;
}
