import { devices } from '@playwright/test';
import { routes } from '../../../src/ui/routes/routes';
import { expect, expectAccessible, seedProfile, tapAudio, test, untilOfflineReady } from '../support';
import { addMusic, toneFile } from '../support/music';
import { ADA, expectSound, follow, press, title } from './steps';

const PATHS = Object.values(routes).map(({ path }) => path.replace(':test', 'localisation').replace(':id', 'seeded'));

async function open(page, path) {
  await page.goto(`#${path}`);
  await expect(title(page)).toBeFocused();
  await expect(page.locator('.busy')).toHaveCount(0);
}

/** Runs in the page: what sticks out sideways, and the controls that no scrolling brings under a finger. */
function layoutFaults() {
  const main = document.querySelector('main');
  const faults = main.scrollWidth > main.clientWidth ? [`${main.scrollWidth} px wide`] : [];
  for (const control of document.querySelectorAll('a, button:enabled, input:enabled, select, summary')) {
    if (!control.checkVisibility()) continue;
    control.scrollIntoView({ block: 'center' });
    const [{ x, y, width, height }] = control.getClientRects();
    if (!control.contains(document.elementFromPoint(x + width / 2, y + height / 2)))
      faults.push(control.outerHTML.slice(0, 120));
  }
  return faults;
}

test.describe('on an iPhone', () => {
  test.use({ userAgent: devices['iPhone 13'].userAgent });

  test('one key press plays, the music goes on between screens, and Back retraces them', async ({ page }) => {
    await tapAudio(page);
    await open(page, '/');
    await expect(page.getByRole('main').getByRole('link')).toHaveText([
      /Photograph.*1 min/,
      /Tune.*4 min/,
      /Add music/,
    ]);
    await expectAccessible(page);
    await press(page, 'Install');
    await expect(page.getByRole('dialog')).toContainText('Add to Home Screen');
    await page.keyboard.press('Escape');
    await expect(page.getByRole('button', { name: 'Install' })).toBeFocused();
    for (const key of ['Tab', 'Tab', 'Enter']) await page.keyboard.press(key);
    await expect(page.getByRole('heading', { name: 'Follow the sound' })).toBeFocused();
    await expectSound(page);
    for (const name of ['Skip', 'Back']) await press(page, name);

    const titles = ['Auricle'];
    for (const name of ['Library', 'Settings', 'Profiles', 'My ears']) {
      await follow(page, new RegExp(`^${name}`));
      await expect(title(page)).toHaveText(name);
      titles.unshift(name);
    }
    for (const [index, name] of titles.slice(1).entries()) {
      await (index === 0 ? press(page, 'Back') : page.goBack());
      await expect(title(page)).toHaveText(name);
    }
    await expectSound(page);
  });
});

test('Back on a screen that was opened directly stays in the app', async ({ page }) => {
  await open(page, '/no/such/screen');
  await press(page, 'Back');
  await expect(title(page)).toHaveText('Auricle');
});

/** Runs in the page: notes each button that is drawn in one place, and later in another. */
function watchButtons() {
  const places = new Map();
  window.movedButtons = [];
  (function look() {
    for (const button of document.querySelectorAll('main button, main input')) {
      const top = button.getBoundingClientRect().top;
      if (Math.abs(top - places.get(button)) > 2) window.movedButtons.push(button.outerHTML.slice(0, 200));
      places.set(button, top);
    }
    requestAnimationFrame(look);
  })();
}

test('what arrives late moves no button from under a finger', async ({ page }) => {
  await seedProfile(page, ADA);
  await page.addInitScript(watchButtons);
  for (const [path, late] of [
    ['/settings', page.getByText('could not be saved')],
    ['/ear', page.getByRole('img', { name: /^Notch tracks/ })],
    ['/profiles/seeded/notches', page.getByRole('img', { name: /^Notch tracks/ })],
  ]) {
    await page.goto(`#${path}`);
    await page.reload();
    await late.waitFor();
    await page.evaluate(() => new Promise(requestAnimationFrame));
    expect.soft(await page.evaluate(() => window.movedButtons), path).toEqual([]);
  }
});

test.describe('a tour of every screen', () => {
  test.use({ serviceWorkers: 'allow', viewport: { width: 360, height: 640 }, colorScheme: 'dark' });

  test('sends nothing and asks no other origin, and every screen holds up at 200% text', async ({
    page,
    context,
    baseURL,
  }) => {
    const requests = [];
    context.on('request', (request) => requests.push(`${request.method()} ${request.url()}`));
    await (await context.newCDPSession(page)).send('Page.setFontSizes', { fontSizes: { standard: 32 } });
    await seedProfile(page, ADA);
    await untilOfflineReady(page);
    await expect(page.locator('body')).toHaveCSS('font-size', '32px');
    await addMusic(page, [toneFile('A tune with a rather long name.wav', 440, 20)]);
    await press(page, 'Play it');

    expect(PATHS.length).toBeGreaterThan(15);
    for (const path of PATHS) {
      await open(page, path);
      await expect(title(page)).not.toHaveText(/did not open|Not found/);
      await expectAccessible(page);
      expect.soft(await page.evaluate(layoutFaults), path).toEqual([]);
    }
    expect(requests.filter((request) => request.includes('.worker')).length).toBeGreaterThan(0);
    const own = [`GET ${baseURL}`, `GET blob:${new URL(baseURL).origin}/`];
    expect(requests.filter((request) => !own.some((start) => request.startsWith(start)))).toEqual([]);
  });
});
