/**
 * Counts the words that a new listener is shown on Home, through tuning, on the player and through a photo, and the
 * taps before the first trial. A text that a screen shows again counts once. Name the folder of another build to count
 * that one.
 */
import type { Page } from '@playwright/test';
import { routes } from '../../../src/ui/routes/routes';
import { PHONE, withApp } from '../browser/launch';
import { followPhotoPath } from './photo';

/** Runs in the page. */
const shownTexts = () =>
  [...document.querySelectorAll('main *:not(.visually-hidden, .listen-keys *)')]
    .filter((element) => element.checkVisibility())
    .map(({ childNodes }) => [...childNodes].flatMap((node) => (node instanceof Text ? node.data : [])).join(''));

/** Keeps each test sound as it starts. */
const OVERHEAR = `{ const { start } = AudioBufferSourceNode.prototype;
  AudioBufferSourceNode.prototype.start = function (...words) { window.heard = this.buffer; start.apply(this, words); } }`;
const HEARD_SIDE = `['Left', 'Right', 'Both'][[0, 1].reduce((sum, ear) => sum + (ear + 1) * heard.getChannelData(ear).some(Boolean), -1)]`;
const HEARD_COUNT = `String([0.1, 0.55, 1].filter((seconds) => heard.getChannelData(0)[Math.round(seconds * heard.sampleRate)]).length)`;

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();

async function answer(page: Page, title: string): Promise<void> {
  if (title === 'Where was it?') return page.locator('[aria-busy=false] input').press('Enter');
  if (title === 'Which ear?') return press(page, await page.evaluate(HEARD_SIDE));
  if (title.startsWith('How many')) return press(page, await page.evaluate(HEARD_COUNT));
  return page.locator('.screen-actions .button').last().click();
}

async function count(page: Page, url: string): Promise<void> {
  const screens = new Map<string, Set<string>>();
  async function read(): Promise<string> {
    await page.waitForTimeout(screens.has('Where was it?') ? 150 : 1000);
    await page.locator('[aria-busy=true], .screen-actions [aria-disabled=true]').first().waitFor({ state: 'detached' });
    const title = await page.locator('h1').innerText();
    screens.set(
      title,
      new Set([
        ...(screens.get(title) ?? []),
        ...(await page.evaluate(shownTexts)).map((text) => text.replace(/\d/g, '')),
      ]),
    );
    return title;
  }
  await page.addInitScript(OVERHEAR);
  await page.goto(url);
  await read();
  await page.getByRole('link', { name: /^Tune by ear/ }).click();
  let tapCount = 1;
  for (let title = await read(); !title.startsWith('Saved'); title = await read()) {
    if (!screens.has('Where was it?')) tapCount++;
    await answer(page, title);
  }
  await page.locator('.notice').waitFor();
  await read();
  await page.goto(url + routes.player());
  await page.locator('.player-screen').waitFor();
  await read();
  await page.goto(url + routes.home());
  await followPhotoPath(page, read);

  const rows = [...screens].map(
    ([title, texts]) => [title, [...texts].join(' ').match(/\p{L}[\p{L}’-]*/gu)?.length ?? 0] as const,
  );
  for (const [title, wordCount] of rows) console.log(`${String(wordCount).padStart(4)}  ${title}`);
  console.log(`${rows.reduce((sum, [, wordCount]) => sum + wordCount, 0)} words; ${tapCount} taps to the first trial`);
}

await withApp(async (browser, url) => {
  const page = await browser.newPage({ ...PHONE, serviceWorkers: 'block' });
  page.setDefaultTimeout(120_000);
  await count(page, url);
}, process.argv[2]);
