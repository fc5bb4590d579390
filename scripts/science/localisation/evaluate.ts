/** Cross-validated figures for both simulated listeners, on the people in `DIR…`. */

import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { Option, program } from 'commander';
import type { Population } from '../../../src/core/hrtf/population';
import { pictureOf } from '../../../src/core/profile/picture';
import { newProfile, type Profile } from '../../../src/core/profile/profile';
import { ANSWER_POLARS_DEG } from '../../../src/core/tuning/listener';
import { fitClassic, separateFront } from '../classic/classic-model';
import { frequencyShifts } from '../population/align';
import { cached } from '../population/cache';
import { binLevels, directionalSet, type MeasuredPerson, measurePerson } from '../population/measure';
import { findPeople, readHrirs } from '../population/people';
import { followEars } from '../population/pinna-model';
import { runScript, withProgress } from '../population/run';
import { readTracings } from '../population/tracings';
import { writeMaps } from './maps';
import { reportOf } from './report';
import { foldScorer, PARTS, type Part } from './scores';
import { cachedFoldWithout, type Fold, groupsOf } from './subjects';

/** The two whose maps are in the paper. */
const MAPPED = ['cipic-020', 'cipic-048'];

program
  .argument('<DIR...>', 'folders of people, one a laboratory')
  .option('--dummy <SOFA>', 'a dummy head to compare with')
  .option('--maps <DIR>', 'write spectrum maps here')
  .option('--folds <DIR>', "write each fold's model and links to its people here, for the other evaluations")
  .addOption(new Option('--only <PART...>', 'score only these').choices(PARTS))
  .option('--no-scores', 'only write the folds')
  .parse();
const options = program.opts<{ dummy?: string; maps?: string; folds?: string; only?: Part[]; scores: boolean }>();

function writeFold(folder: string, { modelBytes, scored }: Fold): void {
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'model.bin'), modelBytes);
  const paths = scored.flatMap(({ sofaPath }) =>
    ['sofa', 'ear.json', 'jpg'].map((kind) => sofaPath.replace(/sofa$/, kind)),
  );
  for (const path of paths.filter(existsSync)) {
    rmSync(join(folder, basename(path)), { force: true });
    symlinkSync(resolve(path), join(folder, basename(path)));
  }
}

async function writeMapsOf(
  folder: string,
  population: Population,
  { name, sofaPath, trace }: MeasuredPerson,
): Promise<void> {
  const mapOf = (changes: Partial<Profile>) => pictureOf(population, { ...newProfile(), ...changes }, 'left').map;
  const leftDb = binLevels(directionalSet(await readHrirs(sofaPath)), 'left');
  mkdirSync(folder, { recursive: true });
  await writeMaps(join(folder, `maps-${name}.png`), {
    Measured: {
      polarsDeg: ANSWER_POLARS_DEG,
      levelsDb: ANSWER_POLARS_DEG.map((polarDeg) => new Float32Array(leftDb({ lateralDeg: 0, polarDeg }))),
    },
    'Classic, traced': mapOf({ ears: { left: trace }, model: 'classic' }),
    'Average ear': mapOf({}),
    'With the lines': mapOf({ ears: { left: trace } }),
  });
}

/** The Classic model is fitted, as in the paper, to the laboratory whose ears were traced. */
async function withClassic(fold: Fold): Promise<Fold> {
  const laboratory = fold.fitted.find(({ trace }) => trace)?.laboratory;
  const fronts = [];
  for (const { name, sofaPath } of fold.fitted.filter((person) => person.laboratory === laboratory)) {
    fronts.push(await cached(`front-${name}`, async () => separateFront(await readHrirs(sofaPath))));
  }
  return laboratory ? { ...fold, population: { ...fold.population, classic: fitClassic(fronts) } } : fold;
}

await runScript(async () => {
  const subjects = await withProgress('Measuring', findPeople(program.args), measurePerson);
  const folds = await withProgress('Fitting', groupsOf(subjects), async (scored, index) => {
    const fold = await cachedFoldWithout(subjects, scored);
    if (options.folds) writeFold(join(options.folds, String(index + 1)), fold);
    return fold;
  });
  if (!options.scores) return;

  const dummy = options.dummy ? directionalSet(await readHrirs(options.dummy)).planes : undefined;
  const leftEars = subjects.map(({ ears }) => ears[0]);
  const followed = followEars(leftEars, frequencyShifts(leftEars.map(({ field }) => field)));
  const found = readTracings(subjects);
  const scores = await withProgress('Scoring', folds, async (personalOnly) => {
    const fold = await withClassic(personalOnly);
    for (const subject of fold.scored) {
      if (options.maps && MAPPED.includes(subject.name)) await writeMapsOf(options.maps, fold.population, subject);
    }
    const score = foldScorer(fold, dummy, options.only ?? PARTS);
    return fold.scored.map((subject) =>
      score(subject, {
        found: found.find(({ name }) => name === subject.name)?.ears,
        leftTracks: followed[subjects.indexOf(subject)],
      }),
    );
  });
  console.log(reportOf(scores));
});
