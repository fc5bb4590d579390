/** Compares the processor time of the whole browser while the app plays with that of a page that only plays. Build first. */
import { cpus, loadavg } from 'node:os';
import { Command } from 'commander';
import { numberOption } from '../../../src/cli/options';
import { withRig } from '../player/rig';
import { withControl } from './control';
import { totalOf } from './cost';
import { costsOf, ROWS, type RowCost, type RowName } from './rows';

const command = new Command('npm run bench power --')
  .option('--music <file>', 'a stereo file to play; a WAV tone if none is named')
  .option('--before <folder>', 'the built app of an earlier release, for the tracked row')
  .option('--seconds <number>', 'the length of each of the three windows', numberOption(1, 60), 8)
  .option('--rows <names...>', `some of ${Object.keys(ROWS).join(', ')}`)
  .option('--threads', 'also say which threads spend it, on Linux')
  .parse();
const { music, before, seconds, threads, rows = Object.keys(ROWS) } = command.opts();

const LONGEST_RUN_SECONDS = 400;

const measure = (names: RowName[], appFolder?: string) =>
  withRig((rig) => {
    const path = music ?? rig.toneFile('A tone.wav', LONGEST_RUN_SECONDS);
    return withControl(path, (control) => costsOf(rig, control, path, names, seconds));
  }, appFolder);
const ratioOf = ({ app, controlMs }: RowCost) => totalOf(app) / controlMs;

function printRow(title: string, cost: RowCost, limit?: number, isMet?: boolean): void {
  const spread = `${cost.ratios[0].toFixed(2)} to ${cost.ratios.at(-1)?.toFixed(2)}`;
  const figures = [totalOf(cost.app).toFixed(1), cost.controlMs.toFixed(1), ratioOf(cost).toFixed(2), spread];
  console.log(
    `| ${[title, ...figures, limit?.toFixed(2), limit && (isMet ? 'yes' : 'no'), cost.buffer].join(' | ')} |`,
  );
}

const costs = await measure(rows);
const earlier = before && costs.has('tracked') ? (await measure(['tracked'], before)).get('tracked') : undefined;

console.log(`${cpus().length} × ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}\n`);
console.log(
  '| Whole browser | ms a second | An empty worklet meanwhile | Ratio | Range | Limit | Met | Output buffer |',
);
console.log('|---|---|---|---|---|---|---|---|');
for (const [name, cost] of costs) {
  const limit = name === 'tracked' ? earlier && ratioOf(earlier) / 2 : ROWS[name].limit;
  // A longer buffer is cheaper, so the tracked row counts only with the earlier release's.
  const wantedBuffer = { paused: 'suspended', tracked: earlier?.buffer }[name as string] ?? cost.buffer;
  const isMet = !limit || (ratioOf(cost) <= limit && cost.buffer === wantedBuffer);
  printRow(ROWS[name].title, cost, limit, isMet);
  if (!isMet) process.exitCode = 1;
}
if (earlier) printRow('The earlier release, tracked', earlier);
for (const [name, { app }] of threads ? costs : []) {
  const busiest = [...app].filter(([, ms]) => ms >= 0.1).sort((a, b) => b[1] - a[1]);
  console.log(`\n${name}: ${busiest.map(([thread, ms]) => `${thread} ${ms.toFixed(1)}`).join(', ')}`);
}
