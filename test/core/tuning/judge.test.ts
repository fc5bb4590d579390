import { spawnSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { fitClassic, separateFront } from '../../../scripts/science/classic/classic-model';
import { LISTENERS, scorer } from '../../../scripts/science/listeners/listeners';
import { planesOfHrtfSet } from '../../../scripts/science/localisation/simulate';
import { directionalSet, measurePerson } from '../../../scripts/science/population/measure';
import { findPeople, readHrirs } from '../../../scripts/science/population/people';
import { fitPersonal } from '../../../scripts/science/population/personal-model';
import { readTracings } from '../../../scripts/science/population/tracings';
import { loadPopulation } from '../../../src/cli/population';
import { mean } from '../../../src/core/dsp/numbers';
import { CLASSIC_MODEL } from '../../../src/core/hrtf/classic';
import { decodePopulation, encodePersonalModel } from '../../../src/core/hrtf/population-file';
import { hrtfSetOf } from '../../../src/core/profile/derive';
import { newProfile } from '../../../src/core/profile/profile';
import { localise } from '../../../src/core/tuning/listener';
import { CLI_PATH, scratchFolder } from '../../support/cli';
import { hasShared, sharedPath } from '../../support/shared';

const PYTHON = '/usr/bin/python3';
const hasJudge = hasShared && (process.env.CI || spawnSync(PYTHON, ['-c', 'import netCDF4, scipy']).status === 0);
const planesOf = async (path) => directionalSet(await readHrirs(path)).planes;
const averageOf = (population) => planesOfHrtfSet(hrtfSetOf(population, newProfile(), 48_000));

test.runIf(hasJudge).each(['cipic/cipic-048.sofa', 'hutubs/hutubs-02.sofa'])(
  'both simulated listeners agree with the independent judge on %s',
  async (name) => {
    const folder = scratchFolder();
    symlinkSync(sharedPath('hrtf', name), join(folder, 'person.sofa'));
    const env = { ...process.env, AURICLE_CLI: `"${process.execPath}" "${CLI_PATH}"` };
    const { stdout } = spawnSync(PYTHON, [sharedPath('tools/judge.py'), 'average', folder], { env, encoding: 'utf8' });
    const judged = JSON.parse(stdout.trim().split('\n').at(-1));
    const own = await planesOf(sharedPath('hrtf', name));
    const heard = {
      own,
      dummy: await planesOf(sharedPath('hrtf/dummy/kemar-small.sofa')),
      average: averageOf(loadPopulation()),
    };
    for (const [through, planes] of Object.entries(heard)) {
      const ours = localise(planes, own);
      expect(Math.abs(ours.quadrantErrorPercent - judged[through].QE)).toBeLessThan(0.5);
      expect(Math.abs(ours.polarErrorDeg - judged[through].PE)).toBeLessThan(0.5);
      expect(Math.abs(ours.contrastDb - judged[through].contrast)).toBeLessThan(0.1);
      // The two draw different noise.
      const [quadrantPercent, polarDeg] = scorer(LISTENERS.levels, own)(planes);
      expect(Math.abs(quadrantPercent - judged[through].QE2)).toBeLessThan(1);
      expect(Math.abs(polarDeg - judged[through].PE2)).toBeLessThan(0.7);
    }
  },
);

describe.runIf(hasShared)('the fits', () => {
  test("the shipped Classic polynomials are the script's", async () => {
    const ears = [];
    for (const { sofaPath } of findPeople([sharedPath('hrtf/cipic')]))
      ears.push(separateFront(await readHrirs(sofaPath)));
    expect(fitClassic(ears)).toEqual(CLASSIC_MODEL);
  });

  test('a small fit gives the same bytes twice, and serves people who were not in it better than a dummy head', async () => {
    const [cipic, hutubs] = ['cipic', 'hutubs'].map((name) => findPeople([sharedPath('hrtf', name)]));
    const people = [];
    for (const person of [...cipic.slice(0, 3), ...hutubs.slice(0, 9)]) {
      people.push(await measurePerson(person));
    }
    const [bytes, again] = [1, 2].map(() => encodePersonalModel(fitPersonal(people, readTracings(people)).personal));
    expect(Buffer.compare(bytes, again)).toBe(0);

    const through = [averageOf(decodePopulation(bytes)), await planesOf(sharedPath('hrtf/dummy/kemar-small.sofa'))];
    const others = await Promise.all(
      [...cipic.slice(-2), ...hutubs.slice(-3)].map(({ sofaPath }) => planesOf(sofaPath)),
    );
    const [fitted, dummy] = through.map((planes) =>
      mean(others.map((own) => localise(planes, own).quadrantErrorPercent)),
    );
    expect(fitted).toBeLessThan(dummy - 4);
  });
});

test('the shipped model is under 300 kB', () => {
  expect(readFileSync(new URL('../../../src/core/hrtf/personal.fitted.bin', import.meta.url)).length).toBeLessThan(
    300_000,
  );
});
