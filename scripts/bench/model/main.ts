/** The waits that the hearing model causes, in Node. `-- FILE.sofa…` adds imports. */
import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { basename } from 'node:path';
import { loadPopulation } from '../../../src/cli/population';
import { gaussian, seededRandom } from '../../../src/core/dsp/random';
import { wrapPolarDeg } from '../../../src/core/geometry/direction';
import { measuredSetOf, readHrirFile } from '../../../src/core/measured/import';
import { hrtfSetOf } from '../../../src/core/profile/derive';
import { newProfile } from '../../../src/core/profile/profile';
import { probeChooser } from '../../../src/core/tuning/tuning';

const RATE_HZ = 48_000;
const WALKTHROUGHS = 5;
const TRIALS = 40;

const timesMs = new Map<string, number[]>();

async function timed<Result>(name: string, work: () => Result | Promise<Result>): Promise<Result> {
  const startMs = performance.now();
  const result = await work();
  timesMs.set(name, [...(timesMs.get(name) ?? []), performance.now() - startMs]);
  return result;
}

const population = loadPopulation();
for (let seed = 0; seed < WALKTHROUGHS; seed++) {
  const profile = newProfile();
  const random = seededRandom(seed);
  const nextProbe = probeChooser(population.personal);
  for (let trial = 0; trial < TRIALS; trial++) {
    const name = seed + trial === 0 ? 'Choosing the first trial after loading' : 'Choosing a trial';
    const probe = await timed(name, () => nextProbe(profile, seed));
    profile.listening.trials.push({ probe, answerPolarDeg: wrapPolarDeg(probe.polarDeg + 25 * gaussian(random)) });
  }
  await timed('Filters of the average ear', () => hrtfSetOf(population, newProfile(), RATE_HZ));
  await timed(`Filters after ${TRIALS} trials`, () => hrtfSetOf(population, profile, RATE_HZ));
}

for (const path of process.argv.slice(2)) {
  const bytes = readFileSync(path);
  await timed(`${basename(path)} (${(bytes.length / 1e6).toFixed(1)} MB), from its bytes to filters`, async () => {
    const measured = measuredSetOf(await readHrirFile(bytes));
    return hrtfSetOf(population, { ...newProfile(), model: 'measured', measured }, RATE_HZ);
  });
}

console.log(`Node ${process.version}, ${cpus()[0].model}\n\n| Work | Runs | Median, ms | 95%, ms | Worst, ms |`);
console.log('|---|---|---|---|---|');
for (const [name, times] of timesMs) {
  const sorted = times.toSorted((a, b) => a - b);
  const shares = [0.5, 0.95, 1].map((share) => sorted[Math.ceil(share * sorted.length) - 1].toFixed(0));
  console.log(`| ${[name, times.length, ...shares].join(' | ')} |`);
}
