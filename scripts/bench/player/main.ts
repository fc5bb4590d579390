/** Times the built player. Run `npm run build` first, and keep the machine otherwise idle. */
import { cpus, loadavg } from 'node:os';
import { Argument, Command } from 'commander';
import { numberOption } from '../../../src/cli/options';
import { measureDemo } from './demo';
import { measureEndurance } from './endurance';
import { measureFirstSound } from './first-sound';
import { measureChromiumGrowth, measureFirefoxGrowth } from './growth';
import { measureLibrary } from './library';
import { measureMemory } from './memory';
import { type Figure, type Rig, withRig } from './rig';
import { measureServer } from './server';
import { measureGap, measureLatency } from './timing';

const PARTS: Record<string, (rig: Rig, minutes?: number) => Promise<Figure[]>> = {
  'first-sound': measureFirstSound,
  demo: measureDemo,
  gap: (rig) => measureGap(rig),
  'mixed-gap': (rig) => measureGap(rig, [44_100, 48_000]),
  latency: measureLatency,
  library: measureLibrary,
  server: measureServer,
  memory: measureMemory,
  'growth-chromium': measureChromiumGrowth,
  'growth-firefox': measureFirefoxGrowth,
  endurance: measureEndurance,
};

const command = new Command('npm run bench player --')
  .addArgument(new Argument('[parts...]', 'what to measure; everything if none is named').choices(Object.keys(PARTS)))
  .option('--minutes <number>', 'of music: 10 for endurance and 60 for growth', numberOption(0.1, 120))
  .parse();

console.log(
  `${cpus().length} × ${cpus()[0].model}\n\n| Measure | Result | Target | Met | Load |\n|---|---|---|---|---|`,
);
for (const part of command.args.length > 0 ? command.args : Object.keys(PARTS)) {
  for (const { name, result, target, isMet } of await withRig((rig) => PARTS[part](rig, command.opts().minutes))) {
    console.log(`| ${[name, result, target, isMet ? 'yes' : 'no', loadavg()[0].toFixed(1)].join(' | ')} |`);
    if (!isMet) process.exitCode = 1;
  }
}
