/** A portrait with a card held by its ear, as a pinhole camera would see the two planes. */
import sharp, { type Sharp } from 'sharp';
import { gaussian, type Random } from '../../../src/core/dsp/random';
import { RADIANS_PER_DEGREE, type Side, type Vector } from '../../../src/core/geometry/direction';
import { chained, type Homography, inverted, project, type Quad } from '../../../src/core/geometry/homography';
import { between } from '../../../src/core/geometry/points';
import { distanceBetween, type Point } from '../../../src/core/geometry/polyline';
import { CARD_LONG_MM, CARD_SHORT_MM } from '../../../src/core/vision/card';
import type { Marks } from '../../../src/core/vision/draft';
import { shifted, turned } from '../../../src/core/vision/marks';
import { patchOf, type Raster, rasterOf } from '../../../src/core/vision/raster';
import { ART_MM, type Artwork, artworkSvg, CARD_LOOKS, GRIPS, uniform } from './artwork';

const PICTURE_PIXELS = 800;
const ART_PIXELS = 700;
/** A phone's front camera: 70° across 1920 pixels, with some worse. */
const FOCAL_LIMITS_PIXELS = [900, 1400] as const;
const DISTANCE_LIMITS_MM = [300, 480] as const;
/** Standard deviations of the head's turn from square on. */
const VIEW_DEG = { yaw: 12, pitch: 8, roll: 6 };
/** On the head scans, the ends of the ear's concha stand about 5 mm out from the cheek just in front of it. */
const BEHIND_EAR_MM = { mean: 5, spread: 5 };
/** The head curves away from the ear, so the card's far side falls back; and the hand rocks it. */
const SLOPE_DEG = { mean: 10, spread: 10 };
const ROCK_DEG = 7;
/** Where the card lies, clockwise from the back of a left ear, and how far its near side is from the ear's middle. */
const PLACES = [
  ...Array(6).fill({ place: 'cheek', bearingDeg: 170, gapMm: 24 }),
  { place: 'below', bearingDeg: 100, gapMm: 38 },
  { place: 'behind', bearingDeg: 0, gapMm: 26 },
];

export interface Portrait extends Marks {
  photo: Raster;
  side: Side;
}

export interface Composed extends Artwork, Marks {
  place: string;
  photo: Raster;
  /** The same view with no card. */
  bare(): Promise<Raster>;
  corners: Quad;
  earHeightMm: number;
}

type Plane = [across: Vector, down: Vector, origin: Vector];

function turnedAbout(axis: 0 | 1 | 2, angleDeg: number, plane: Plane): Plane {
  const [cosine, sine] = [Math.cos, Math.sin].map((of) => of(angleDeg * RADIANS_PER_DEGREE));
  const [a, b] = [(axis + 1) % 3, (axis + 2) % 3];
  return plane.map((v) => v.with(a, cosine * v[a] - sine * v[b]).with(b, sine * v[a] + cosine * v[b])) as Plane;
}

const movedBy = (shift: Vector, [across, down, origin]: Plane): Plane => [
  across,
  down,
  origin.map((mm, axis) => mm + shift[axis]) as Vector,
];

const FLAT: Plane = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 0],
];

async function rasterFrom(image: Sharp): Promise<Raster> {
  const { data, info } = await image.ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  return { width: info.width, height: info.height, data };
}

const sharpOf = ({ width, height, data }: Raster) => sharp(data, { raw: { width, height, channels: 4 } });

function warped(source: Raster, toPicture: Homography) {
  const toSource = inverted(toPicture);
  return patchOf(source, PICTURE_PIXELS, PICTURE_PIXELS, (point) => project(toSource, point));
}

/** Exposure, a soft lens, noise and JPEG. */
async function photographed(scene: Raster, random: Random): Promise<Raster> {
  const soft = await rasterFrom(sharpOf(scene).blur(uniform(random, 0.5, 1.4)));
  const [gain, noise] = [uniform(random, 0.45, 1.05), uniform(random, 3, 16)];
  const data = Uint8ClampedArray.from(soft.data);
  for (let at = 0; at < data.length; at++) if (at % 4 < 3) data[at] = gain * data[at] + noise * (random() - 0.5);
  return rasterFrom(
    sharp(
      await sharpOf({ ...soft, data })
        .jpeg({ quality: 85 })
        .toBuffer(),
    ),
  );
}

export async function compose(portrait: Portrait, random: Random): Promise<Composed> {
  const pick = <Item>(items: readonly Item[]) => items[Math.floor(random() * items.length)];
  const earHeightMm = 62 + 4.8 * gaussian(random);
  const focal = uniform(random, ...FOCAL_LIMITS_PIXELS);
  const offset: Vector = [20 * gaussian(random), 15 * gaussian(random), uniform(random, ...DISTANCE_LIMITS_MM)];
  const [yawDeg, pitchDeg, rollDeg] = Object.values(VIEW_DEG).map((deg) => deg * gaussian(random));
  const seen = (plane: Plane): Homography => {
    const [u, v, o] = movedBy(offset, turnedAbout(2, rollDeg, turnedAbout(0, pitchDeg, turnedAbout(1, yawDeg, plane))));
    return [0, 1, 2].flatMap((axis) => [u, v, o].map((vector) => vector[axis] * (axis < 2 ? focal : 1)));
  };

  const { place, bearingDeg, gapMm } = pick(PLACES);
  const isUpright = random() < 0.6;
  const leftBearingDeg = bearingDeg + 10 * gaussian(random);
  // Built with the ear to its left, hinged on its near side, and then swung round the ear.
  let card = movedBy([(isUpright ? CARD_SHORT_MM : CARD_LONG_MM) / 2, 0, 0], turnedAbout(2, isUpright ? 90 : 0, FLAT));
  card = turnedAbout(0, ROCK_DEG * gaussian(random), card);
  card = turnedAbout(1, -SLOPE_DEG.mean - SLOPE_DEG.spread * gaussian(random), card);
  const depthMm = BEHIND_EAR_MM.mean + BEHIND_EAR_MM.spread * gaussian(random);
  card = movedBy([gapMm + uniform(random, 0, 14), 10 * gaussian(random), depthMm], card);
  card = turnedAbout(2, portrait.side === 'left' ? leftBearingDeg : 180 - leftBearingDeg, card);
  // The picture is the part of the camera's frame that holds both.
  const [x, y] = between(project(seen(FLAT), [0, 0]), project(seen(card), [0, 0]), 0.55);
  const framing = shifted([PICTURE_PIXELS / 2 - x, PICTURE_PIXELS / 2 - y]);
  const fromCardMm = chained(seen(card), framing);

  const middle = between(portrait.top, portrait.bottom, 0.5);
  const mmPerPixel = earHeightMm / distanceBetween(portrait.top, portrait.bottom);
  const fromPortrait = [shifted([-middle[0], -middle[1]]), turned(0, false, mmPerPixel), seen(FLAT), framing].reduce(
    chained,
  );

  const artwork = { look: pick(CARD_LOOKS), grip: pick(GRIPS), hasGlare: random() < 0.5, showsBack: random() < 0.5 };
  const cheek = [portrait.canal[0] + (portrait.side === 'left' ? -35 : 35) / mmPerPixel, portrait.bottom[1]];
  const cheekAt = 4 * (Math.round(cheek[1]) * portrait.photo.width + Math.round(cheek[0]));
  const skin = `rgb(${portrait.photo.data.subarray(cheekAt, cheekAt + 3).join()})`;
  const awayDeg = (isUpright ? -90 : 0) + uniform(random, -25, 25);
  const art = await rasterFrom(sharp(Buffer.from(artworkSvg(artwork, awayDeg, skin, ART_PIXELS, random))));
  const centred = shifted([-ART_PIXELS / 2, -ART_PIXELS / 2]);
  const fromArt = [centred, turned(0, false, ART_MM / ART_PIXELS), fromCardMm].reduce(chained);

  const head = warped(portrait.photo, fromPortrait);
  const bare = rasterOf(head);
  const alphas = art.data.map((_, at) => art.data[at | 3]);
  const [{ values: cover }] = warped({ ...art, data: alphas }, fromArt);
  const premultiplied = art.data.map((level, at) => (level * alphas[at]) / 255);
  warped({ ...art, data: premultiplied }, fromArt).forEach(({ values }, channel) => {
    const under = head[channel].values;
    for (let at = 0; at < under.length; at++) under[at] = under[at] * (1 - cover[at] / 255) + values[at];
  });

  const [canal, top, bottom] = [portrait.canal, portrait.top, portrait.bottom].map((at) => project(fromPortrait, at));
  const corner = (across: number, down: number): Point =>
    project(fromCardMm, [(across * CARD_LONG_MM) / 2, (down * CARD_SHORT_MM) / 2]);
  return {
    ...artwork,
    place,
    photo: await photographed(rasterOf(head), random),
    bare: () => photographed(bare, random),
    corners: [corner(-1, -1), corner(1, -1), corner(1, 1), corner(-1, 1)],
    earHeightMm,
    canal,
    top,
    bottom,
  };
}
