/** Compares the processor time of the whole browser while the app plays with that of a page that only plays. Build first. */
import { cpus, loadavg } from 'node:os';
import { Command } from 'commander';
import { numberOption } from '../../../src/cli/options';
import { type Rig, withRig } from '../player/rig';
import { controlCost } from './control';
import { type Cost, costsOf, ROWS } from './rows';

const command = new Command('npm run bench power --')
  .option('--music <file>', 'a stereo file to play; a WAV tone if none is named')
  .option('--before <folder>', 'the built app of an earlier release, for the tracked row')
  .option('--seconds <number>', 'the length of each of the three windows', numberOption(1, 60), 8)
  .option('--rows <names...>', `some of ${Object.keys(ROWS).join(', ')}`)
  .parse();
const { music, before, seconds, rows = Object.keys(ROWS) } = command.opts();

const LONGEST_RUN_SECONDS = 400;

const musicIn = (rig: Rig): string => music ?? rig.toneFile('A tone.wav', LONGEST_RUN_SECONDS);

const { costs, control } = await withRig(async (rig) => {
  const path = musicIn(rig);
  const first = await controlCost(path, seconds);
  const costs = await costsOf(rig, path, rows, seconds);
  // Once more, as the machine's other work changes what a second of processor buys.
  return { costs, control: Math.min(first, await controlCost(path, seconds)) };
});

const trackedCost = (appFolder?: string) =>
  withRig(async (rig) => (await costsOf(rig, musicIn(rig), ['tracked'], seconds)).get('tracked') as Cost, appFolder);
const lesser = (a: Cost, b: Cost) => (a.ms < b.ms ? a : b);

// For the same reason, each release is tracked twice, by turns.
let earlier: Cost | undefined;
const tracked = costs.get('tracked');
if (before && tracked) {
  earlier = await trackedCost(before);
  costs.set('tracked', lesser(tracked, await trackedCost()));
  earlier = lesser(earlier, await trackedCost(before));
}

console.log(`${cpus().length} × ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}\n`);
console.log('| Whole browser | ms a second | Ratio | Limit | Met | Output buffer |\n|---|---|---|---|---|---|');
console.log(`| An empty worklet | ${control.toFixed(1)} | 1 | | | |`);
for (const [name, { ms, buffer }] of costs) {
  const limit = name === 'tracked' ? earlier && earlier.ms / control / 2 : ROWS[name].limit;
  // A longer buffer is cheaper, so the tracked row counts only with the earlier release's.
  const wantedBuffer = { paused: 'suspended', tracked: earlier?.buffer }[name as string] ?? buffer;
  const isMet = !limit || (ms / control <= limit && buffer === wantedBuffer);
  const cells = [ms.toFixed(1), (ms / control).toFixed(2), limit?.toFixed(2), limit && (isMet ? 'yes' : 'no'), buffer];
  console.log(`| ${[ROWS[name].title, ...cells].join(' | ')} |`);
  if (!isMet) process.exitCode = 1;
}
if (earlier)
  console.log(
    `| The earlier release, tracked | ${earlier.ms.toFixed(1)} | ${(earlier.ms / control).toFixed(2)} | | | ${earlier.buffer} |`,
  );
