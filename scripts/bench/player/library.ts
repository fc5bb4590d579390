import type { Page } from '@playwright/test';
import { type Figure, percentile, type Rig, spreadText } from './rig';
import { seedTracks } from './seed-tracks';

export const TRACK_COUNT = 20_000;
const PLAYLIST_LENGTH = 500;
const CHANGED_COUNT = 600;
const OPENINGS = 5;
const COPIED_AFTER_MS = 12_000;
const LATE_FRAME_MS = 25;
const QUERIES = ['s', 'song 1', 'artist 7', 'genre 3 1994', 'numero', '90s', 'nothing like it', 'album 12'];
/** Nothing matches these as typed, so each takes both passes. */
const TYPOS = ['chansno', 'artsit 7', 'compsoer 3', 'nothing'];

/** Scrolls at 3,000 pixels a second, a brisk flick, and returns the time between frames. */
export function flick(page: Page, frameCount: number): Promise<number[]> {
  return page.evaluate(async (count) => {
    const timesMs: number[] = [];
    while (timesMs.length <= count) {
      timesMs.push(await new Promise(requestAnimationFrame));
      document.querySelector('main')?.scrollBy(0, 50);
    }
    return timesMs.slice(1).map((timeMs, index) => timeMs - timesMs[index]);
  }, frameCount);
}

const NAME = `${TRACK_COUNT.toLocaleString('en')} tracks`;

/** Runs in the page: marks the first frame that has music in it. */
function watchForMusic(): void {
  new MutationObserver((_, observer) => {
    if (!document.querySelector('.library-row, .library-card')) return;
    observer.disconnect();
    requestAnimationFrame(() => setTimeout(() => performance.mark('music')));
  }).observe(document, { childList: true, subtree: true });
}

/** Runs in the page: a list from another player, whose entries are looked for by their words each time it opens. */
async function seedPlaylist(count: number): Promise<void> {
  const entries = Array.from({ length: count }, (_, at) => {
    const number = 37 * at + 1;
    const path = `Old/Music/${((number - 1) % 10) + 1} Chanson numéro ${number}.flac`;
    return { title: `Song ${number}`, artist: '', album: '', path, seconds: 0 };
  });
  const opening = indexedDB.open('auricle');
  await new Promise((resolve) => opening.addEventListener('success', resolve));
  const transaction = opening.result.transaction('playlists', 'readwrite');
  transaction.objectStore('playlists').put({ id: 'old', name: 'Old', createdAt: 0, entries });
  await new Promise((resolve) => transaction.addEventListener('complete', resolve));
  opening.result.close();
}

/** Runs in the page: leaves the list's copy behind by as many tracks as it may be while tags are read again. */
async function noteChanges(count: number): Promise<void> {
  const opening = indexedDB.open('auricle');
  await new Promise((resolve) => opening.addEventListener('success', resolve));
  const transaction = opening.result.transaction(['tracks', 'drafts'], 'readwrite');
  const keys = transaction.objectStore('tracks').getAllKeys(null, count);
  keys.addEventListener('success', () =>
    transaction.objectStore('drafts').put(keys.result, ['', 'track-list-changes']),
  );
  await new Promise((resolve) => transaction.addEventListener('complete', resolve));
  opening.result.close();
}

/** The time that `work` reports, and the processor time of the page's thread meanwhile, which a busy machine hardly changes. */
async function timed(page: Page, work: () => Promise<number>): Promise<{ clockMs: number; processorMs: number }> {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const clockMs = await work();
  const { metrics } = await session.send('Performance.getMetrics');
  await session.detach();
  return { clockMs, processorMs: 1000 * (metrics.find(({ name }) => name === 'TaskDuration')?.value ?? Number.NaN) };
}

type Timing = Awaited<ReturnType<typeof timed>>;

function figureOf(what: string, timings: Timing[], limitMs: number): Figure {
  const timesMs = timings.map(({ clockMs }) => clockMs);
  const mostProcessorMs = Math.max(...timings.map(({ processorMs }) => processorMs));
  return {
    name: `${NAME}, ${what}`,
    result: `${spreadText(timesMs)}; the page's thread worked for at most ${mostProcessorMs.toFixed(0)} ms`,
    target: `under ${limitMs} ms`,
    isMet: Math.max(...timesMs) < limitMs,
  };
}

async function measureOpening(page: Page, screen: string, count = OPENINGS): Promise<Figure> {
  async function open(): Promise<number> {
    await page.reload();
    const marked = () => performance.getEntriesByName('music')[0]?.startTime;
    return (await page.waitForFunction(marked, null, { polling: 100 })).jsonValue();
  }
  const timings: Timing[] = [];
  while (timings.length < count) timings.push(await timed(page, open));
  return figureOf(`page load to ${screen}`, timings, 1000);
}

/** Runs in the page: the time from a change of the search field to the frame after it. */
async function timeSearch(query: string): Promise<number> {
  const field = document.querySelector('input[type=search]') as HTMLInputElement;
  const startMs = performance.now();
  field.value = query;
  field.dispatchEvent(new InputEvent('input', { bubbles: true }));
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  if (!/^(Nothing matches|[\d,]+ tracks?)$/.test([...document.querySelectorAll('main h2')].at(-1)?.textContent ?? '')) {
    throw new Error(`The search for "${query}" showed no answer.`);
  }
  return performance.now() - startMs;
}

export async function measureSearch(page: Page, name = NAME): Promise<Figure> {
  const timings: Timing[] = [];
  for (const query of [...QUERIES, ...TYPOS]) {
    // As long as it takes to reach for the field, or to think of another word.
    await page.waitForTimeout(1000);
    timings.push(await timed(page, () => page.evaluate(timeSearch, query)));
  }
  await page.getByRole('searchbox').fill('');
  return { ...figureOf('', timings, 100), name: `${name}, search to painted answer` };
}

async function measureScrolling(page: Page): Promise<Figure> {
  const framesMs = await flick(page, 600);
  const lateCount = framesMs.filter((frameMs) => frameMs > LATE_FRAME_MS).length;
  return {
    name: `${NAME}, scrolling`,
    result: `${lateCount} late frames of ${framesMs.length}; 95% within ${percentile(framesMs, 0.95).toFixed(0)} ms`,
    target: 'under 5% late',
    isMet: lateCount < 0.05 * framesMs.length,
  };
}

export async function measureLibrary(rig: Rig): Promise<Figure[]> {
  const page = await rig.open('/');
  await page.evaluate(seedTracks, TRACK_COUNT);
  await page.evaluate(seedPlaylist, PLAYLIST_LENGTH);
  await page.addInitScript(watchForMusic);
  const figures = [await measureOpening(page, 'Home, before the list has its copy', 1)];
  await page.waitForTimeout(COPIED_AFTER_MS);
  figures.push(await measureOpening(page, 'Home'));
  await page.goto('#/library');
  figures.push(await measureOpening(page, 'painted albums'));
  await page.getByRole('radio', { name: 'Tracks' }).check();
  figures.push(await measureOpening(page, 'painted tracks'), await measureSearch(page), await measureScrolling(page));
  await page.evaluate(noteChanges, CHANGED_COUNT);
  figures.push(await measureOpening(page, 'painted tracks, while tags are read again', 2));
  return figures;
}
