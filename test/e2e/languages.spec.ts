import { compiled } from '../../scripts/build/messages/catalogues';
import { sourceMessages } from '../../scripts/build/messages/extract';
import { routes } from '../../src/ui/routes/routes';
import { wavWithId3 } from '../support/tagged-files';
import { ADA } from './app/steps';
import { expect, seedProfile, test, untilOfflineReady } from './support';
import { toneFile } from './support/music';

const PATHS = Object.values(routes).map(({ path }) => path.replace(':test', 'localisation').replace(':id', 'seeded'));
const ACCENTED = { a: 'á', e: 'é', i: 'í', o: 'ó', u: 'ú', y: 'ý' };

/** Every word has an accent, and is 40% longer. */
function pseudo(english) {
  const longer = (word) =>
    word.replace(/[aeiouy]/g, (vowel) => ACCENTED[vowel]) + 'ñ'.repeat(Math.max(1, Math.round(0.4 * word.length)));
  return english.replace(/\{count, plural, one|\} other \{|\{\w+\}|<\/?\w+>|[A-Za-z]+/g, (part) =>
    /^[A-Za-z]/.test(part) ? longer(part) : part,
  );
}

/** Runs in the page: words with no accent, and accented text that is cut off or sticks out. */
function faults(allowed) {
  const found = [];
  const bare = (text) =>
    (text.match(/\p{L}{3,}/gu) ?? []).filter((word) => /^[A-Za-z]+$/.test(word) && !allowed.includes(word));
  for (const element of document.querySelectorAll(
    'body *:not(noscript, script, style, [translate=no], [translate=no] *)',
  )) {
    const own = [...element.childNodes].filter(({ nodeType }) => nodeType === Node.TEXT_NODE);
    const text = own.map(({ data }) => data).join(' ');
    const labels = ['aria-label', 'aria-valuetext', 'title', 'placeholder', 'alt'].map(
      (name) => element.getAttribute(name) ?? '',
    );
    for (const said of [text, ...labels]) if (bare(said).length > 0) found.push(`not translated: ${said}`);
    if (
      !/[áéíóúýñ]/.test(text) ||
      !element.checkVisibility() ||
      element.closest('.visually-hidden, option') ||
      getComputedStyle(element).clipPath === 'inset(50%)'
    )
      continue;
    const range = document.createRange();
    range.selectNodeContents(element);
    const { left, right } = range.getBoundingClientRect();
    for (let box = element; box; box = box.parentElement) {
      const { overflowX } = getComputedStyle(box);
      if (overflowX === 'visible' && box !== document.body) continue;
      if (/auto|scroll/.test(overflowX) && box.tagName !== 'MAIN') break;
      const edge = box.getBoundingClientRect();
      if (left < edge.left - 1 || right > edge.right + 1) found.push(`cut off: ${text}`);
    }
  }
  return [...new Set(found)];
}

test.describe('in a pseudo-language', () => {
  test.use({ locale: 'de-AT', viewport: { width: 320, height: 568 } });

  test('no text bypasses the catalogue, or is cut off at 320 px', async ({ page }) => {
    const entries = [...sourceMessages()].map(([id, { english }]) => [id, compiled(pseudo(english))]);
    await page.route('**/catalogue-de-*.json', (route) => route.fulfill({ json: Object.fromEntries(entries) }));
    // Names, units, and what Intl writes in German.
    const allowed = 'Auricle Open Window Ada Ash WAV SOFA HeSuVi kHz English Deutsch und Byte'.split(' ');
    const look = async (where) => {
      await expect(page.locator('h1')).toBeVisible();
      await expect(page.locator('.busy')).toHaveCount(0);
      expect.soft(await page.evaluate(faults, allowed), where).toEqual([]);
    };
    const tone = toneFile('Ash.wav', 440, 20);
    const song = { ...tone, buffer: wavWithId3(tone.buffer, { TALB: 'Ash' }) };
    await page.goto('#/');
    await look('the welcome');
    await seedProfile(page, ADA);
    await page.goto('#/library');
    await page.locator('input[type=file][multiple]').first().setInputFiles(song);
    await page.getByRole('button', { name: pseudo('Play it') }).waitFor();
    await look('the report of an import');
    for (const path of PATHS) {
      await page.goto(`#${path}`);
      await expect(page.locator('h1')).toBeFocused();
      await look(path);
    }
    await page.evaluate(() =>
      document.querySelector('main').append(Object.assign(document.createElement('p'), { textContent: 'Plain' })),
    );
    expect(await page.evaluate(faults, allowed)).toContain('not translated: Plain');
  });
});

test.describe('a browser in Mexican Spanish', () => {
  test.use({ locale: 'es-MX', serviceWorkers: 'allow' });

  test('gets Spanish and no other catalogue, offline too, until Settings says otherwise', async ({ page, context }) => {
    const fetched = new Set();
    context.on('request', (request) => fetched.add(/catalogue-([\w-]+?)-[\w-]{8}\.json/.exec(request.url())?.[1]));
    await page.goto('#/settings');
    await expect(page.getByRole('heading', { name: 'Ajustes' })).toBeVisible();
    await expect(page.locator('html')).toHaveAttribute('lang', 'es');
    const manifest = await page.evaluate(async () =>
      (await fetch(document.querySelector('link[rel=manifest]').href)).json(),
    );
    expect([manifest.lang, manifest.shortcuts[1].name]).toEqual(['es', 'Biblioteca']);
    await untilOfflineReady(page);
    const keptCount = () =>
      page.evaluate(
        async () =>
          (await (await caches.open((await caches.keys()).find((name) => name.includes('extras')) ?? 'none')).keys())
            .length,
      );
    await expect.poll(keptCount).toBe(1);
    expect([...fetched].filter(Boolean)).toEqual(['es']);

    await context.setOffline(true);
    await page.reload();
    await expect(page.getByRole('heading', { name: 'Ajustes' })).toBeVisible();
    await context.setOffline(false);
    await page.getByRole('combobox', { name: 'Idioma' }).selectOption('日本語');
    await expect(page.getByRole('heading', { name: '設定' })).toBeVisible();
    await expect(page.locator('html')).toHaveAttribute('lang', 'ja');
  });
});
