import { expect, expectAccessible, storedRecords, storeRecord, tapAudio, test } from './support';
import { addMusic, expectTone, toneFile } from './support/music';

const button = (page, name) => page.getByRole('button', { name, exact: true });
const position = async (page) => Number(await page.getByRole('slider', { name: 'Position' }).inputValue());

test.use({ viewport: { width: 320, height: 568 } });
test.beforeEach(({ page }) => tapAudio(page));

test('a recording with chapters has skips, and keeps its place through another track and a reload', async ({
  page,
}) => {
  await addMusic(page, [toneFile('Book.wav', 300, 150), toneFile('Song.wav', 500, 30)]);
  const book = (await storedRecords(page, 'tracks')).find(({ title }) => title === 'Book');
  const chapters = ['The harbour', 'At sea'].map((title, index) => ({ title, startSeconds: 60 * index }));
  await storeRecord(page, 'tracks', { ...book, chapters, hasVideo: true });
  await page.reload();
  await button(page, 'Play all').click();
  await page.goto('#/player');
  await expectTone(page, 300);
  await button(page, 'Pause').click();
  await page.getByRole('button', { name: 'Chapters' }).click();
  await page.getByRole('button', { name: /^At sea/ }).click();
  await expect(page.getByText('Sound only, no picture · At sea')).toBeVisible();
  await button(page, '30 seconds forward').click();
  await expectAccessible(page);
  await button(page, 'More').click();
  await button(page, 'Next track').click();
  await expect(button(page, 'Previous track')).toBeVisible();
  await expect.poll(async () => (await storedRecords(page, 'drafts')).find(({ trackId }) => trackId)?.seconds).toBe(0);
  await page.reload();
  await page.getByRole('heading', { name: 'Song' }).waitFor();
  await button(page, 'Previous track').click();
  await expect.poll(() => position(page)).toBe(90);
});

test('queue rows show a length, and the part in which their titles differ', async ({ page }) => {
  const title = 'Variations on a Theme of the Northern Sea, Part';
  await addMusic(page, [toneFile(`${title} 1.wav`, 300, 20), toneFile(`${title} 2.wav`, 500, 1)]);
  await button(page, 'Play them').click();
  await page.goto('#/queue');
  for (const text of ['1', '2', '0:20', '0:01'])
    await expect(page.locator('.player-queue-row').getByText(text, { exact: true })).toBeInViewport({ ratio: 0.99 });
  await expectAccessible(page);
});
