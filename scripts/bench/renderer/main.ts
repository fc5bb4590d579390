/** The renderer's time beside Chromium's PannerNode and Resonance Audio. `-- classic` or `-- measured` times those tables. */
import '../../build/generate/wasm';
import { cpus } from 'node:os';
import { chromium } from '@playwright/test';
import { findBrowser, QUIET_FLAGS } from '../../build/find-browser';
import { hostModule } from '../browser/host-module';
import type * as Page from './page';
import { LAP_BLOCKS } from './paths';

/** Many short timings by turns, so that the least of each is one that nothing disturbed. */
const REPEATS = 12;
/** Of all sources together, in each timing. */
const SOURCE_BLOCKS = 12_000;
/** Processor time is counted in steps of 10 ms, so its timings are longer. */
const IN_A_ROOM = { repeats: 4, blockCount: 6000 };

const table = (process.argv[2] ?? 'personal') as Page.Case['table'];
if (!['personal', 'classic', 'measured'].includes(table)) throw new Error('Name personal, classic or measured.');

const host = await hostModule(new URL('./page.ts', import.meta.url));
const browser = await chromium.launch({ executablePath: findBrowser(), args: QUIET_FLAGS });
try {
  const page = await browser.newPage();
  await page.goto(host.url);
  const module = await page.evaluateHandle<typeof Page>("import('./module.js')");
  const session = await browser.newBrowserCDPSession();

  const processorMs = async () => {
    const { processInfo } = await session.send('SystemInfo.getProcessInfo');
    return processInfo.reduce((total, { type, cpuTime }) => total + (type === 'renderer' ? 1000 * cpuTime : 0), 0);
  };

  /** By the clock, except where the context stops for the page and the clock would count the waits. */
  const microsecondsPerBlock = async (spec: Page.Case) => {
    await module.evaluate(({ prepare }, given) => prepare(given), spec);
    const beforeMs = await processorMs();
    const clockMs = await module.evaluate(({ render }) => render());
    const spentMs = ['room', 'resonance'].includes(spec.kind) ? (await processorMs()) - beforeMs : clockMs;
    const [first, last] = await module.evaluate(({ peaks }) => peaks());
    if (!(first > 0.01 && (spec.kind === 'silence' ? last === 0 : last > 0.01)))
      throw new Error(`Wrong sound from ${spec.kind}.`);
    return (1000 * spentMs) / spec.blockCount;
  };

  const leastOf = async (repeats: number, specs: Omit<Page.Case, 'table'>[]) => {
    const least = specs.map(() => Number.POSITIVE_INFINITY);
    for (let repeat = 0; repeat < repeats; repeat++) {
      for (const [place, spec] of specs.entries())
        least[place] = Math.min(least[place], await microsecondsPerBlock({ ...spec, table }));
    }
    return least;
  };

  const print = (name: string, times: number[], ratios: number[]) =>
    console.log(
      `| ${[name, ...times.map((time) => time.toFixed(1)), ...ratios.map((ratio) => ratio.toFixed(3))].join(' | ')} |`,
    );

  console.log(`Chromium ${browser.version()}, ${cpus()[0].model}, ${table} table. µs for 128 samples at 48 kHz.\n`);
  console.log('| Sound | Auricle | PannerNode | Empty worklet | Sources alone | Ratio | Floor | Net |');
  console.log('|---|---|---|---|---|---|---|---|');
  for (const sourceCount of [2, 8, 32]) {
    const rows: [name: string, kind: Page.Case['kind'], moving: boolean][] = [
      [`${sourceCount} dry sources, moving`, 'sources', true],
      [`${sourceCount} dry sources, still`, 'sources', false],
    ];
    if (sourceCount === 2) {
      rows.push(['Stereo with room, EQ and limiter, moving', 'player', true]);
      rows.push(['Stereo with room, EQ and limiter, still', 'player', false]);
      rows.push(['The same after the music has stopped, moving', 'silence', true]);
    }
    const blockCount = Math.max(LAP_BLOCKS, SOURCE_BLOCKS / sourceCount);
    const specOf = (kind: Page.Case['kind'], moving = false) => ({ kind, moving, sourceCount, blockCount });
    const [empty, bare, stillPanner, movingPanner, ...ours] = await leastOf(REPEATS, [
      ...[specOf('empty'), specOf('bare'), specOf('panner'), specOf('panner', true)],
      ...rows.map(([, kind, moving]) => specOf(kind, moving)),
    ]);
    rows.forEach(([name, , moving], row) => {
      const panner = moving ? movingPanner : stillPanner;
      const ratios = [ours[row] / panner, empty / panner, (ours[row] - empty) / (panner - bare)];
      print(name, [ours[row], panner, empty, bare], ratios);
    });
  }
  console.log('\n| Moving sources in a room | Auricle | Resonance Audio | Ratio |\n|---|---|---|---|');
  for (const sourceCount of [2, 8, 32]) {
    const { repeats, blockCount } = IN_A_ROOM;
    const specOf = (kind: Page.Case['kind']) => ({ kind, moving: true, sourceCount, blockCount });
    const [ours, theirs] = await leastOf(repeats, [specOf('room'), specOf('resonance')]);
    print(`${sourceCount}`, [ours, theirs], [ours / theirs]);
  }

  const latenciesMs = (await module.evaluate(({ poseLatenciesMs }) => poseLatenciesMs(40))).sort((a, b) => a - b);
  console.log(`\nFrom a pose to changed samples: median ${latenciesMs[20]} ms, worst of 40 ${latenciesMs[39]} ms.`);
} finally {
  await browser.close();
  host.close();
}

const { sound, silence } = await (await import('./allocation')).bytesPerBlock();
console.log(`Bytes allocated by a call of process(): ${sound} with sound, ${silence} in silence.`);
