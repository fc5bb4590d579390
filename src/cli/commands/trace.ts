import { type Command, InvalidArgumentError, Option } from 'commander';
import { InputError } from '../../core/formats/input-error';
import { checked, parseJson } from '../../core/formats/json';
import { inEnglish } from '../../core/formats/message';
import { SIDES, type Side } from '../../core/geometry/direction';
import { between } from '../../core/geometry/points';
import { distanceBetween, type Point } from '../../core/geometry/polyline';
import { CONCHA_ENDS, type EarTrace } from '../../core/trace/trace';
import { cardScale } from '../../core/vision/card';
import type { EarTaps } from '../../core/vision/ear-axes';
import { findEar, type Tracing, traceFromTaps } from '../../core/vision/find-ear';
import { cardBeside } from '../../core/vision/glance-at-ear';
import { checkTaps, facesOtherWay, proposeContours } from '../../core/vision/propose';
import { photoQuality } from '../../core/vision/quality';
import { averageEarScale, type Scale } from '../../core/vision/scale';
import { type ShapeModel, shapeModelSchema } from '../../core/vision/shape-model';
import { sideOfTaps } from '../../core/vision/sides';
import { readInput, writeOutput } from '../files';
import { loadFinder } from '../finder';
import { numberOption } from '../options';
import { type DecodedPhoto, decodePhoto, LARGEST_PHOTO_BYTES } from '../photo';

interface Options extends Partial<EarTaps> {
  mmPerPixel?: number;
  mirrored?: boolean;
  model?: string;
  out: string;
}

/** In pixels of the photo as it was decoded. */
interface Traced extends Tracing {
  decoded: DecodedPhoto;
  taps: EarTaps;
  /** Clockwise, of an ear that lies on its side or upside down. */
  quarterTurns: number;
  warnings: string[];
}

/** A larger ear is shrunk to this while the photo is decoded, which is still finer than the tracing looks. */
const ENOUGH_EAR_PIXELS = 400;
/** At this size the smallest ear that can be found is still as fine as the tracing looks. */
const ENOUGH_PHOTO_PIXELS = 2000;
const EAR_LIMITS_MM = [30, 110];
const LARGEST_MODEL_BYTES = 2e6;
const BY_HAND = '--canal, --top and --bottom';

function pointOption(text: string): Point {
  const parts = text.split(',').map((part) => (part.trim() === '' ? Number.NaN : Number(part)));
  if (parts.length === 2 && parts.every((part) => Math.abs(part) < 1e6)) return parts as Point;
  throw new InvalidArgumentError('Give two numbers of pixels, as in 120,84.5.');
}

function readModel(path: string): Promise<ShapeModel> {
  return readInput(path, LARGEST_MODEL_BYTES, (bytes) =>
    checked('The shape model', shapeModelSchema, parseJson('The shape model', bytes, LARGEST_MODEL_BYTES)),
  );
}

/** The ear that a picture shows, or the other way about. */
const throughMirror = (side: Side, mirrored?: boolean): Side => ((side === 'left') === !mirrored ? 'left' : 'right');

function otherWayError({ mirrored }: Options): InputError {
  return new InputError(
    `The ear in the photo faces the other way. Check --side, and ${mirrored ? 'give --mirrored only for' : 'add --mirrored if it is'} a mirrored selfie.`,
  );
}

async function found(path: string, options: Options, model?: ShapeModel): Promise<Traced> {
  const decoded = await readInput(path, LARGEST_PHOTO_BYTES, (bytes) => decodePhoto(bytes, 1, ENOUGH_PHOTO_PIXELS));
  const ear = findEar(await loadFinder(), decoded.photo);
  if (!ear) {
    throw new InputError(
      `No ear was found in ${path}. Use a closer photo from the side, with hair out of the way, or mark the ear with ${BY_HAND}.`,
    );
  }
  if (options.side && throughMirror(options.side, options.mirrored) !== ear.side) throw otherWayError(options);
  const quarterTurns = Math.round(ear.tiltDeg / 90) & 3;
  const warnings = [];
  if (ear.covered)
    warnings.push('Part of the ear is covered, so its lines are partly guessed. Move hair out of the way.');
  if (quarterTurns) {
    warnings.push(`The trace is of the photo turned ${360 - 90 * quarterTurns}° clockwise, which stands the ear up.`);
  }
  const lines = model ? proposeContours(model, decoded.photo, ear) : ear.lines;
  return { decoded, taps: ear, lines, points: ear.points, quarterTurns, warnings };
}

async function marked(path: string, options: Options, model?: ShapeModel): Promise<Traced> {
  const { canal, top, bottom } = options;
  if (!canal || !top || !bottom) throw new InputError(`Give all of ${BY_HAND}, or none to have the ear found.`);
  const decoded = await readInput(path, LARGEST_PHOTO_BYTES, (bytes) =>
    decodePhoto(bytes, Math.min(1, ENOUGH_EAR_PIXELS / distanceBetween(top, bottom))),
  );
  const { photo, fullWidth, fullHeight } = decoded;
  const side = options.side ? throughMirror(options.side, options.mirrored) : sideOfTaps({ canal, top, bottom });
  checkTaps({ width: fullWidth, height: fullHeight }, { side: side ?? 'left', canal, top, bottom });
  if (!side) throw new InputError('These points do not tell which ear it is. Add --side.');

  const shrunk = ([x, y]: Point): Point => [(x * photo.width) / fullWidth, (y * photo.height) / fullHeight];
  const taps = { side, canal: shrunk(canal), top: shrunk(top), bottom: shrunk(bottom) };
  const finder = await loadFinder();
  if (facesOtherWay(model ?? finder.shape, photo, taps)) throw otherWayError(options);
  const traced = { decoded, taps, quarterTurns: 0, warnings: [] };
  if (model) return { ...traced, lines: proposeContours(model, photo, taps), points: {} };
  const tracing = traceFromTaps(finder, photo, taps);
  const warnings = tracing.points.bowlFloor ? [] : ['No ear was recognised at these points, so check its lines.'];
  return { ...traced, ...tracing, warnings };
}

/** From the decoded photo to the whole one, stood up and unmirrored. */
function writtenPoint({ decoded, quarterTurns }: Traced, mirrored: boolean | undefined, point: Point): Point {
  let { fullWidth: width, fullHeight: height } = decoded;
  let [x, y] = [(point[0] * width) / decoded.photo.width, (point[1] * height) / decoded.photo.height];
  for (let turn = 0; turn < quarterTurns; turn++) [x, y, width, height] = [y, width - x, height, width];
  return [Number((mirrored ? width - x : x).toFixed(2)), Number(y.toFixed(2))];
}

/** For the whole photo's pixels, if a card is held beside the ear. */
function scaleByCard({ decoded: { photo, fullWidth }, taps }: Traced): Scale | undefined {
  const card = cardBeside(photo, taps);
  if (!card) return;
  const { mmPerPixel, scaleUncertainty } = cardScale(card.corners, between(taps.top, taps.bottom, 0.5));
  return { mmPerPixel: (mmPerPixel * photo.width) / fullWidth, scaleUncertainty };
}

async function trace(path: string, options: Options): Promise<void> {
  const { mmPerPixel, mirrored } = options;
  const isMarked = options.canal || options.top || options.bottom;
  const model = options.model ? await readModel(options.model) : undefined;
  const traced = await (isMarked ? marked : found)(path, options, model);
  const { taps, lines, points } = traced;
  const written = (point: Point) => writtenPoint(traced, mirrored, point);

  const [top, bottom] = [taps.top, taps.bottom].map(written);
  const earMm = mmPerPixel && distanceBetween(top, bottom) * mmPerPixel;
  if (earMm && (earMm < EAR_LIMITS_MM[0] || earMm > EAR_LIMITS_MM[1])) {
    throw new InputError(
      `That makes the ear ${earMm.toFixed(0)} mm tall, and real ones are ${EAR_LIMITS_MM.join(' to ')} mm. Check --mm-per-pixel${isMarked ? ', --top and --bottom' : ''}.`,
    );
  }
  const ear: EarTrace = {
    side: throughMirror(taps.side, mirrored),
    ...(mmPerPixel ? { mmPerPixel } : (!isMarked && scaleByCard(traced)) || averageEarScale(top, bottom)),
    canal: written(taps.canal),
    helix: lines.helix.map(written),
    antihelix: lines.antihelix.map(written),
    concha: lines.concha.map(written),
  };
  for (const name of CONCHA_ENDS) ear[name] = points[name] && written(points[name]);
  await writeOutput(options.out, `${JSON.stringify(ear)}\n`);
  const quality = photoQuality(traced.decoded.photo, taps).warnings.map(({ message }) => inEnglish(message));
  for (const warning of [...traced.warnings, ...quality]) process.stderr.write(`auricle: warning: ${warning}\n`);
}

export default function configure(command: Command): void {
  command
    .description('find the ear in a photo and trace its three contours')
    .argument('<PHOTO>', 'a JPEG, PNG or WebP file; points are pixels of the upright photo, y down')
    .addOption(new Option('--side <SIDE>', 'which ear it is (default: the one that the photo shows)').choices(SIDES))
    .option(
      '--mm-per-pixel <N>',
      'the scale (default: from a travel or shop card beside a found ear, or else shape alone counts)',
      numberOption(1e-4, 100),
    )
    .option('--canal <X,Y>', 'to mark the ear by hand: the entrance of the ear canal', pointOption)
    .option('--top <X,Y>', 'with --canal: the highest point of the outline', pointOption)
    .option('--bottom <X,Y>', 'with --canal: the lowest point of the lobe', pointOption)
    .option('--mirrored', 'the photo is a mirrored selfie; the trace is written as if it were not')
    .addOption(
      new Option('--model <MODEL.json>', 'draw the lines by this shape model alone').env('AURICLE_SHAPE_MODEL'),
    )
    .requiredOption('--out <EAR.json>', 'where to write the trace, as JSON')
    .action(trace);
}
