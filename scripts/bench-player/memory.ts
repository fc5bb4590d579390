import { execFileSync } from 'node:child_process';
import type { Page } from '@playwright/test';
import { sum } from '../../src/dsp/numbers';
import { addMusic, type Figure, type Rig } from './rig';

const SEEK_COUNT = 20;
const FILES = { short: 60, long: 2 * 3600 };

/** Resident memory of every process of the browser. */
async function residentMb(page: Page): Promise<number> {
  const session = await page.context().browser()?.newBrowserCDPSession();
  if (!session) throw new Error('The browser does not list its processes.');
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  await session.detach();
  const listing = execFileSync('ps', ['-o', 'rss=', '-p', processInfo.map(({ id }) => id).join(',')], {
    encoding: 'utf8',
  });
  return (sum(listing.trim().split(/\s+/).map(Number)) * 1024) / 1e6;
}

/** In a fresh browser, while the track plays for two seconds at each of many places. */
async function peakMb(rig: Rig, name: keyof typeof FILES): Promise<number> {
  const page = await rig.open('/library');
  await page.getByRole('button', { name: new RegExp(`^${name}`) }).click();
  await page.goto('#/player');
  const position = page.getByRole('slider', { name: 'Position' });
  let peak = 0;
  for (let step = 0; step < SEEK_COUNT; step++) {
    const seconds = Math.floor((0.9 * FILES[name] * step) / SEEK_COUNT);
    await position.fill(`${seconds}`);
    while (Number(await position.inputValue()) < seconds + 2) await page.waitForTimeout(250);
    peak = Math.max(peak, await residentMb(page));
  }
  return peak;
}

export async function measureMemory(rig: Rig): Promise<Figure[]> {
  const paths = Object.entries(FILES).map(([name, seconds]) => rig.toneFile(`${name}.wav`, seconds));
  await addMusic(await rig.open('/library'), paths);
  const [shortMb, longMb] = [await peakMb(rig, 'short'), await peakMb(rig, 'long')];
  const result = `${(longMb - shortMb).toFixed(0)} MB more (${longMb.toFixed(0)} against ${shortMb.toFixed(0)})`;
  return [
    { name: 'Memory, two-hour WAV against one minute', result, target: 'under 100 MB', isMet: longMb - shortMb < 100 },
  ];
}
