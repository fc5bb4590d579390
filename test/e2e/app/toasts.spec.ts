import { expect, seedProfile, storedRecords, test } from '../support';
import { addMusic, toneFile } from '../support/music';
import { ADA, follow, fromMenu, title } from './steps';

test.use({ viewport: { width: 360, height: 640 } });

test('a toast has room of its own, and leaves at the next screen or after ten seconds without the focus', async ({
  page,
}) => {
  const toast = page.locator('.toast');
  await page.clock.install();
  const profile = { ...ADA, head: { circumferenceMm: 560 } };
  await seedProfile(page, profile);
  await page.goto('#/profiles/seeded');
  await fromMenu(page, 'Remove the head size');
  const [main, box, tabs] = [
    await toast.waitFor().then(() => page.getByRole('main').boundingBox()),
    await toast.boundingBox(),
    await page.getByRole('navigation').boundingBox(),
  ];
  expect(box.y).toBeGreaterThanOrEqual(main.y + main.height);
  expect(box.y + box.height).toBeLessThanOrEqual(tabs.y);

  await toast.getByRole('button', { name: 'Undo' }).focus();
  await page.clock.fastForward(30_000);
  await page.keyboard.press('Enter');
  await expect.poll(async () => JSON.stringify(await storedRecords(page, 'profiles'))).toContain('circumference');
  await fromMenu(page, 'Remove the head size');
  await toast.waitFor();
  await page.clock.runFor(10_000);
  await expect(toast).toBeHidden({ timeout: 2000 });

  await seedProfile(page, profile);
  await fromMenu(page, 'Remove the head size');
  await toast.waitFor();
  await follow(page, 'Settings');
  await expect(title(page)).toHaveText('Settings');
  await expect(toast).toBeHidden({ timeout: 2000 });
});

test('a double tap or click acts once, but Next may be pressed as fast as one likes', async ({ page }) => {
  await addMusic(
    page,
    [1, 2, 3, 4, 5, 6].map((number) => toneFile(`Tone ${number}.wav`, 440, 20)),
  );
  await page.getByRole('button', { name: /^Tone 1/ }).click();
  await page.goto('#/queue');
  const menus = page.getByRole('button', { name: /^More for Tone/ });
  const input = await page.context().newCDPSession(page);
  /** The times are given, so that a busy machine cannot make two taps of one double tap. */
  async function twice(control, pointerType) {
    await control.scrollIntoViewIfNeeded();
    const { x, y, width, height } = await control.boundingBox();
    const timestamp = Date.now() / 1000;
    for (const tap of [0, 1]) {
      const place = { x: x + width / 2, y: y + height / 2, button: 'left', timestamp: timestamp + tap / 10 };
      const clickCount = pointerType === 'mouse' ? tap + 1 : 1;
      for (const type of ['mousePressed', 'mouseReleased'])
        await input.send('Input.dispatchMouseEvent', { ...place, type, pointerType, clickCount });
    }
    await page.waitForFunction((time) => Date.now() > 1000 * time + 600, timestamp);
  }
  // A pen counts no taps, like a finger on some phones.
  for (const [index, pointerType] of ['pen', 'mouse'].entries()) {
    // The second tap would land on the menu's backdrop, and close it.
    await twice(menus.nth(1), pointerType);
    await twice(page.getByRole('button', { name: 'Remove from the queue' }), pointerType);
    await expect(menus).toHaveCount(5 - index);
  }
  await page.goto('#/player');
  await twice(page.getByRole('button', { name: 'Next track' }), 'pen');
  await expect.poll(() => page.evaluate(() => navigator.mediaSession.metadata?.title)).toBe('Tone 5');
});
