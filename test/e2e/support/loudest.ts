import { expect } from '@playwright/test';
import { recordAudio } from './audio';
import { levelDb } from './music';

/** The loudest 400 ms, over both ears, of the first second in which anything is heard. `start` is called for each try. */
export async function loudestHeardDb(page, start = async () => {}) {
  let loudestDb = 0;
  await expect(async () => {
    const [{ left, right, sampleRateHz }] = await Promise.all([recordAudio(page, 1), start()]);
    const levelsDb = [0, 1, 2, 3, 4, 5, 6].map((tenth) => {
      const [first, end] = [tenth, tenth + 4].map((at) => (at * sampleRateHz) / 10);
      return levelDb([...left.subarray(first, end), ...right.subarray(first, end)]);
    });
    loudestDb = Math.max(...levelsDb);
    expect(loudestDb).toBeGreaterThan(-90);
  }).toPass({ intervals: [0], timeout: 45_000 });
  return loudestDb;
}
