/**
 * Scores the ear finder, each person by a fit without them: `DATA FOLDS [NO-EARS…] [--traces DIR] [--only PART]`.
 * FOLDS is what `npm run fit finder` wrote with --folds. Each NO-EARS is a folder of pictures that hold no ear.
 * With --traces it keeps what it finds in the scans and traced photos as NAME.ear.json.
 */

import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { decodePhoto } from '../../../src/cli/photo';
import { mean, steps } from '../../../src/core/dsp/numbers';
import { seededRandom } from '../../../src/core/dsp/random';
import { wrapDeg } from '../../../src/core/geometry/direction';
import { distanceBetween } from '../../../src/core/geometry/polyline';
import { type FoundEar, findEar, traceFromTaps } from '../../../src/core/vision/find-ear';
import { BOWL_FLOOR, CANAL, CONCHA_TOP } from '../../../src/core/vision/finder/landmarks';
import { asTraced, linesThrough, tapsAt } from '../../../src/core/vision/finder/lines';
import { decodeFinder } from '../../../src/core/vision/finder-file';
import { proposeContours } from '../../../src/core/vision/propose';
import { quantile, type Raster } from '../../../src/core/vision/raster';
import { withError } from '../population/statistics';
import { readExamples, tapsOf } from '../shape/examples';
import { errorsMm } from '../shape/score';
import { drawnCover } from './clutter';
import { FOLD_COUNT, type Label, readLabels } from './labels';
import { lengthOf } from './variants';
import { cheekOf, hairOf, type Shown, skinAngleDegOf, type View, viewOf } from './views';

/** Portraits have no scale, so each ear is taken to be of this length. */
const EAR_MM = 62;
const NEAR_MM = 5;
const SCAN_MM_PER_PIXEL = 0.25;
const COVER_COUNT = 60;
/** A folder with fewer pictures than this is shown to every fold's finder. */
const FEW_PICTURES = 20;
const VIEWS: Record<string, View> = {
  'Small, moved, turned 20°': { earShare: 0.1, place: [0.35, 0.65], turnDeg: 20 },
  'Large, mirrored, turned −20°': { earShare: 0.35, place: [0.6, 0.35], turnDeg: -20, mirrored: true },
};

const options = { traces: { type: 'string' }, only: { type: 'string' } } as const;
const { positionals, values } = parseArgs({ allowPositionals: true, options });
const [data, folds, ...noEars] = positionals;
if (!folds) throw new Error('Name the folder of reference data, and the one that holds fold-0.bin and the others.');
const finders = steps(0, FOLD_COUNT - 1).map((fold) => decodeFinder(readFileSync(join(folds, `fold-${fold}.bin`))));
const labels = readLabels();

const photoAt = async (path: string) => (await decodePhoto(readFileSync(path))).photo;
const shownBy = async ({ file, landmarks }: Label) => ({ photo: await photoAt(join(data, file)), landmarks });
const print = (name: string, text: string) => console.log(`  ${name.padEnd(34)}${text}`);
const shareOf = (outcomes: boolean[]) =>
  `${outcomes.filter(Boolean).length} of ${outcomes.length} (${(100 * mean(outcomes.map(Number))).toFixed(1)}%)`;
const spreadOf = (errors: number[]) =>
  `median ${quantile(errors, 0.5).toFixed(1)}, 95% within ${quantile(errors, 0.95).toFixed(1)}`;

function conchaHeightErrorPercent({ points }: FoundEar, { landmarks }: Pick<Shown, 'landmarks'>): number {
  const truth = distanceBetween(landmarks.points[BOWL_FLOOR], landmarks.points[CONCHA_TOP]);
  return 100 * Math.abs(distanceBetween(points.bowlFloor, points.hollowTop) / truth - 1);
}

function trialOf(label: Label, shown: Shown, view: string, skinDeg: number) {
  const found = findEar(finders[label.fold], shown.photo);
  const { side, points } = shown.landmarks;
  const canalMm = found ? (EAR_MM * distanceBetween(found.canal, points[CANAL])) / lengthOf(shown.landmarks) : Infinity;
  const isRight = found?.side === side && canalMm <= NEAR_MM;
  return {
    ...label,
    view,
    skinDeg,
    found,
    canalMm,
    isRight,
    conchaHeightError: found ? conchaHeightErrorPercent(found, shown) : 0,
  };
}

async function scorePortraits(): Promise<void> {
  const all: ReturnType<typeof trialOf>[] = [];
  const tiltErrorsDeg: number[] = [];
  for (const label of labels.filter(({ source }) => source === 'portraits')) {
    const shown = await shownBy(label);
    const skinDeg = skinAngleDegOf(shown);
    const taken = trialOf(label, shown, 'As taken', skinDeg);
    all.push(taken);
    const random = seededRandom(Number(label.name.replace('_', '')));
    const anyTurn: View = { earShare: 0.2, place: [0.5, 0.5], turnDeg: 45 + 270 * random() };
    for (const [name, view] of Object.entries({ ...VIEWS, 'Turned 45° to 315°': anyTurn })) {
      const trial = trialOf(label, viewOf(shown, view), name, skinDeg);
      all.push(trial);
      if (!trial.found || !taken.found) continue;
      const turnedDeg = trial.found.tiltDeg - (view.mirrored ? -1 : 1) * taken.found.tiltDeg;
      tiltErrorsDeg.push(Math.abs(wrapDeg(turnedDeg - (view.turnDeg ?? 0))));
    }
  }
  console.log(`Portraits with the right side, and the canal within ${NEAR_MM} mm`);
  for (const name of new Set(all.map(({ view }) => view))) {
    print(name, shareOf(all.filter(({ view }) => view === name).map(({ isRight }) => isRight)));
  }
  const trials = all.filter(({ view }) => view === 'As taken' || view in VIEWS);
  const groups: Record<string, (trial: (typeof trials)[number]) => boolean> = {
    'The first three together': () => true,
    'Folds 1 to 3': ({ fold }) => fold > 0,
    'Light skin (over 41°)': ({ skinDeg }) => skinDeg > 41,
    'Medium skin (10° to 41°)': ({ skinDeg }) => skinDeg > 10 && skinDeg <= 41,
    'Brown skin (−30° to 10°)': ({ skinDeg }) => skinDeg > -30 && skinDeg <= 10,
    'Dark skin (under −30°)': ({ skinDeg }) => skinDeg <= -30,
    Jewellery: ({ jewellery }) => jewellery,
  };
  for (const kind of ['clear', 'strands', 'covered', 'hidden']) groups[`Hair: ${kind}`] = ({ hair }) => hair === kind;
  for (const [name, isMember] of Object.entries(groups)) {
    const members = trials.filter(isMember);
    const found = members.filter((trial) => trial.found);
    const canals = found.length ? spreadOf(found.map(({ canalMm }) => canalMm)) : '';
    const covered = found.filter((trial) => trial.found?.covered).length;
    print(name, `${shareOf(members.map(({ isRight }) => isRight))}; canal ${canals}; ${covered} called covered`);
  }
  print(
    'Concha’s height, %',
    spreadOf(trials.filter(({ found }) => found).map(({ conchaHeightError }) => conchaHeightError)),
  );
  print('Change of tilt, °', spreadOf(tiltErrorsDeg));
  const missed = all.filter(({ isRight }) => !isRight);
  print('Missed', missed.map(({ name, found }) => name + (found ? ' (misplaced)' : '')).join(', '));
}

function printLines(truth: string, rows: Record<string, number[][]>): void {
  console.log(`Helix, antihelix and concha against ${truth}, in mm, with standard errors`);
  const cellOf = (errors: number[]) => `${withError(errors)}, worst ${Math.max(...errors).toFixed(1)}`;
  for (const [name, ears] of Object.entries(rows)) {
    print(name, [0, 1, 2].map((contour) => cellOf(ears.map((errors) => errors[contour]))).join('   '));
  }
}

/** Nobody has traced the portraits, so the truth here is their labels, with the bias of the published tracings. */
async function scoreTaps(): Promise<void> {
  const rows: Record<string, number[][]> = { 'Three taps': [], 'Three taps, rays alone': [] };
  for (const label of labels.filter(({ source, hair }) => source === 'portraits' && /clear|strands/.test(hair))) {
    const { photo, landmarks } = await shownBy(label);
    const finder = finders[label.fold];
    const taps = asTraced(tapsAt(finder.aligner.usual, landmarks), finder.tracingBias.canal);
    const truth = {
      ...taps,
      mmPerPixel: EAR_MM / lengthOf(landmarks),
      ...linesThrough(finder.tracingBias, landmarks, taps),
    };
    rows['Three taps'].push(errorsMm(truth, traceFromTaps(finder, photo, taps).lines));
    rows['Three taps, rays alone'].push(errorsMm(truth, proposeContours(finder.shape, photo, taps)));
  }
  printLines(`the labels of ${rows['Three taps'].length} portraits`, rows);
}

async function scoreLines(): Promise<void> {
  const tracings = await readExamples([join(data, 'hrtf/cipic')]);
  const rows: Record<string, number[][]> = { 'No taps': [], 'Three taps': [], 'Three taps, rays alone': [] };
  const conchaHeightErrors: Record<string, number[]> = { scans: [], cipic: [] };
  for (const label of labels.filter(({ source }) => source !== 'portraits')) {
    const { photo } = await shownBy(label);
    const finder = finders[label.fold];
    const found = findEar(finder, photo);
    if (!found) throw new Error(`No ear was found in ${label.file}.`);
    conchaHeightErrors[label.source].push(conchaHeightErrorPercent(found, label));
    const truth = tracings.find(({ name }) => name === label.name)?.trace;
    if (truth) {
      rows['No taps'].push(errorsMm(truth, found.lines));
      rows['Three taps'].push(errorsMm(truth, traceFromTaps(finder, photo, tapsOf(truth)).lines));
      rows['Three taps, rays alone'].push(errorsMm(truth, proposeContours(finder.shape, photo, tapsOf(truth))));
    }
    if (!values.traces) continue;
    const { side, canal, lines, points } = found;
    const trace = { side, mmPerPixel: truth?.mmPerPixel ?? SCAN_MM_PER_PIXEL, canal, ...lines, ...points };
    mkdirSync(values.traces, { recursive: true });
    writeFileSync(join(values.traces, `${label.name}.ear.json`), JSON.stringify(trace));
  }
  printLines('the published tracings', rows);
  for (const [source, errors] of Object.entries(conchaHeightErrors))
    print(`Concha’s height in ${source}, %`, spreadOf(errors));
}

async function scoreRefusals(): Promise<void> {
  console.log('Pictures with no ear that pass');
  const passes = (photo: Raster, fold: number) => findEar(finders[fold % FOLD_COUNT], photo) !== undefined;
  const outcomes: Record<string, boolean[]> = { Cheeks: [], Hair: [], 'Drawn covers': [] };
  for (const label of labels.filter(({ source }) => source === 'portraits')) {
    const shown = await shownBy(label);
    outcomes.Cheeks.push(passes(cheekOf(shown), label.fold));
    outcomes.Hair.push(passes(hairOf(shown), label.fold));
  }
  const random = seededRandom(4);
  for (const rank of steps(1, COVER_COUNT)) outcomes['Drawn covers'].push(passes(await drawnCover(random), rank));
  for (const [name, each] of Object.entries(outcomes)) print(name, shareOf(each));

  for (const folder of noEars) {
    const files = readdirSync(folder).sort();
    const tried: [string, boolean][] = [];
    for (const [rank, file] of files.entries()) {
      const photo = await photoAt(join(folder, file));
      for (const fold of files.length < FEW_PICTURES ? finders.keys() : [rank]) tried.push([file, passes(photo, fold)]);
    }
    const passed = tried.filter(([, hasPassed]) => hasPassed).map(([file]) => file);
    print(basename(folder), `${shareOf(tried.map(([, hasPassed]) => hasPassed))} ${passed.join(', ')}`);
  }
}

const PARTS = { lines: scoreLines, taps: scoreTaps, portraits: scorePortraits, refusals: scoreRefusals };
for (const [name, score] of Object.entries(PARTS)) if (!values.only || values.only === name) await score();
