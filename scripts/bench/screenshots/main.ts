/** Takes the README's pictures from the built app, with the drawn ear and made-up music only. */
import type { Browser, BrowserContextOptions, Page } from '@playwright/test';
import sharp from 'sharp';
import { PHONE, withApp } from '../browser/launch';
import { addMadeUpMusic } from './made-up-music';

const FOLDER = 'docs/images';
const GAP = 28;

interface Frame {
  width: number;
  height: number;
  radius: number;
}

const PHONE_FRAME = { width: 488, height: 975, radius: 36 };
const WIDE_FRAME = { width: 1262, height: 789, radius: 16 };

function framed(shot: Buffer, { width, height, radius }: Frame): Promise<Buffer> {
  const outline = (paint: string) =>
    Buffer.from(
      `<svg width="${width}" height="${height}"><rect x="1" y="1" width="${width - 2}" height="${height - 2}" rx="${radius}" ${paint}/></svg>`,
    );
  return sharp(shot)
    .resize(width, height)
    .composite([
      { input: outline(''), blend: 'dest-in' },
      { input: outline('fill="none" stroke="#83908c" stroke-width="2"') },
    ])
    .toBuffer();
}

async function writeRow(name: string, shots: Buffer[], frame: Frame): Promise<void> {
  const { width, height } = frame;
  const inputs = await Promise.all(shots.map((shot) => framed(shot, frame)));
  await sharp({ create: { width: shots.length * (width + GAP) - GAP, height, channels: 4, background: '#0000' } })
    .composite(inputs.map((input, index) => ({ input, left: index * (width + GAP), top: 0 })))
    .webp({ quality: 90 })
    .toFile(`${FOLDER}/${name}.webp`);
  console.log(`Wrote ${FOLDER}/${name}.webp`);
}

/** Runs in the page. */
const hasCovers = () =>
  [...document.querySelectorAll('.library-cover[data-blank=false]')].every(
    (cover) => cover.querySelector('img')?.complete,
  );

async function shoot(page: Page, colorScheme: 'light' | 'dark', text: string): Promise<Buffer> {
  await page.emulateMedia({ colorScheme });
  await page.getByText(text).first().waitFor();
  await page.waitForFunction(hasCovers);
  await page.evaluate('document.activeElement.blur(), document.fonts.ready');
  // A cover's colour comes a moment after the cover.
  await page.waitForTimeout(1500);
  return page.screenshot();
}

const press = (page: Page, name: string) => page.getByRole('button', { name }).first().click();

async function takePictures(browser: Browser, url: string): Promise<void> {
  const options: BrowserContextOptions = { deviceScaleFactor: 1.5, reducedMotion: 'reduce', serviceWorkers: 'block' };
  const page = await browser.newPage({ ...PHONE, ...options, viewport: { width: 390, height: 780 } });
  page.setDefaultTimeout(120_000);
  await page.goto(url);
  const welcome = await shoot(page, 'light', 'Hear loudspeakers');
  await press(page, 'Hear the effect');
  const demo = await shoot(page, 'dark', 'Was it outside your head?');
  await press(page, 'Pause');

  await page.goto(`${url}#/ear`);
  await press(page, 'Practise on a drawn ear');
  const ear = await shoot(page, 'light', 'mm tall');
  await press(page, 'Looks right');
  await page.getByText('The drawn ear is saved').waitFor();

  // A fresh page, so that the piece that is playing writes nothing over the made-up queue.
  await page.goto(`${url}?music#/profiles`);
  await addMadeUpMusic(page);
  await page.goto(`${url}?music#/`);
  const home = await shoot(page, 'dark', 'Continue');
  await page.goto(`${url}?music#/player`);
  const player = await shoot(page, 'light', '0:25');
  await writeRow('screens', [welcome, demo, ear, home, player], PHONE_FRAME);

  await page.setViewportSize({ width: 1280, height: 800 });
  await page.getByRole('button', { name: 'Lyrics' }).click();
  const lyrics = await shoot(page, 'dark', 'So turn your head');
  await page.goto(`${url}?music#/library`);
  await writeRow('screens-wide', [await shoot(page, 'light', 'Blue Tiles'), lyrics], WIDE_FRAME);
}

await withApp(takePictures);
