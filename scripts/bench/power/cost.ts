import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { sum } from '../../../src/core/dsp/numbers';
import type { BareBrowser } from '../player/bare-browser';

const WINDOW_COUNT = 3;
const SETTLE_MS = 3000;

/** Milliseconds of processor a second, by the name of the thread. */
export type Spending = Map<string, number>;

export interface Cost {
  app: Spending;
  controlMs: number;
  /** Of each window, from the least. The rest is the middle one's. */
  ratios: number[];
}

export const totalOf = (spending: Spending): number => sum([...spending.values()]);

/** By id and name. Linux gives each thread's to the nanosecond; the browser itself gives each process's in 10 ms steps. */
async function millisecondsSoFar(browser: BareBrowser): Promise<Map<string, number>> {
  const used = new Map<string, number>();
  for (const [process, seconds] of await browser.processorSeconds()) {
    if (!existsSync(`/proc/${process}/schedstat`)) used.set(`${process} all`, 1000 * seconds);
    else {
      for (const thread of readdirSync(`/proc/${process}/task`)) {
        const read = (name: string) => readFileSync(`/proc/${process}/task/${thread}/${name}`, 'utf8').trim();
        try {
          used.set(`${thread} ${read('comm')}`, Number.parseFloat(read('schedstat')) / 1e6);
        } catch (_error) {
          // The thread has just ended.
        }
      }
    }
  }
  return used;
}

async function spendingOf(browser: BareBrowser, seconds: number): Promise<Spending> {
  const [before, fromMs] = [await millisecondsSoFar(browser), performance.now()];
  await setTimeout(1000 * seconds);
  const [after, toMs] = [await millisecondsSoFar(browser), performance.now()];
  const spending: Spending = new Map();
  // A thread that ends takes its time with it, so each is compared with itself.
  for (const [thread, ms] of after) {
    const name = thread.replace(/^\d+ /, '');
    spending.set(name, (spending.get(name) ?? 0) + (1000 * (ms - (before.get(thread) ?? 0))) / (toMs - fromMs));
  }
  return spending;
}

/** The two play through the same windows, because what a second of processor buys drifts severalfold on a shared host. */
export async function costOf(app: BareBrowser, control: BareBrowser, seconds: number): Promise<Cost> {
  await setTimeout(SETTLE_MS);
  const windows: { app: Spending; controlMs: number; ratio: number }[] = [];
  while (windows.length < WINDOW_COUNT) {
    const [ours, theirs] = await Promise.all([app, control].map((browser) => spendingOf(browser, seconds)));
    windows.push({ app: ours, controlMs: totalOf(theirs), ratio: totalOf(ours) / totalOf(theirs) });
  }
  windows.sort((a, b) => a.ratio - b.ratio);
  return { ...windows[WINDOW_COUNT >> 1], ratios: windows.map(({ ratio }) => ratio) };
}
