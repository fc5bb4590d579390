/**
 * Fits the ear finder: `DATA [--folds DIR]`.
 * With --folds it also writes DIR/fold-N.bin, each fitted without the people of fold N.
 */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { seededRandom } from '../../../src/core/dsp/random';
import { encodeFinder } from '../../../src/core/vision/finder-file';
import shippedShape from '../../../src/core/vision/shape.fitted.json';
import { readExamples } from '../shape/examples';
import { fitShapeModel, lessonOf } from '../shape/train';
import { FOLD_COUNT } from './labels';
import { readLessons } from './lessons';
import { fitTracingBias } from './tracing-bias';
import { fitSearcher } from './train';

const CREDIT =
  'Portraits: Face Research Lab London Set (DeBruine and Jones 2017). Scans: HUTUBS (Brinkmann et al. 2019). Photos: CIPIC (Algazi et al. 2001), traced by Geronazzo, Peruch, Prandoni and Avanzini (2019). Landmarks: model-labelled.';

const { positionals, values } = parseArgs({ allowPositionals: true, options: { folds: { type: 'string' } } });
if (positionals.length !== 1) throw new Error('Name the folder of reference data.');
const everyone = await readLessons(positionals[0]);
const tracings = await readExamples([join(positionals[0], 'hrtf/cipic')]);

function writeFinder(path: string, without?: number): void {
  const lessons = everyone.filter(({ label }) => !label || label.fold !== without);
  const labels = lessons.flatMap(({ label }) => label ?? []);
  const traced = tracings.flatMap((tracing) =>
    labels.filter(({ name }) => name === tracing.name).map(({ landmarks }) => ({ ...tracing, landmarks })),
  );
  const searcher = fitSearcher(lessons, seededRandom(2));
  const tracingBias = fitTracingBias(searcher.aligner.usual, traced);
  const shape = without === undefined ? shippedShape : fitShapeModel(traced.map(lessonOf));
  writeFileSync(path, encodeFinder({ ...searcher, tracingBias, shape }, `${labels.length} ears. ${CREDIT}`));
  console.log(`Fitted ${path} to ${labels.length} ears.`);
}

if (values.folds) {
  mkdirSync(values.folds, { recursive: true });
  for (let fold = 0; fold < FOLD_COUNT; fold++) writeFinder(join(values.folds, `fold-${fold}.bin`), fold);
}
writeFinder('src/core/vision/finder.fitted.bin');
