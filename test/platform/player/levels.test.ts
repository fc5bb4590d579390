/** The player's commands to the real engine, judged on what its processor renders. */
import { describe, expect, test, vi } from 'vitest';
import { fakeDevice, pass, track, useFakeTime } from '../../support/fake-player';
import { levelsDb, openEngine, steepestRiseDb } from '../../support/gains';

useFakeTime();

const STEP_SECONDS = 0.048;
const SILENT_DB = -200;

/** `heights` are those of each file's tone. A shared tab's tone sounds whatever the player does. */
async function openHeardTab(device, heights) {
  const { engine, play, fadeOut } = await openEngine();
  await engine.start();
  engine.keepAwake();
  const tab = device.openTab({ fadeOut, setTrackGain: (...words) => engine.setTrackGain(...words) });
  const usualDb = levelsDb(play(0.5, { height: 0.01 })).at(-1);
  play(1.1, { height: 0 });
  /** In dB against a tone of height 0.01 with no gain of the player's. */
  async function listen(seconds) {
    const heard = [];
    for (let at = 0; at < seconds; at += STEP_SECONDS) {
      heard.push(play(STEP_SECONDS, { height: heights[tab.heard()[0]] ?? heights.sharedTab ?? 0 }));
      await pass(STEP_SECONDS);
    }
    return levelsDb(...heard).map((levelDb) => levelDb - usualDb);
  }
  return Object.assign(tab, { listen });
}

describe('ReplayGain', () => {
  const loudness = { quiet: { trackGainDb: 0 }, loud: { trackGainDb: -12 } };
  const heights = { quiet: 0.01, loud: 0.01 * 10 ** (12 / 20) };
  const open = () =>
    openHeardTab(fakeDevice(['quiet', 'loud'].map((id) => track(id, 4, { loudness: loudness[id] }))), heights);

  test.each([
    ['quiet', 'loud'],
    ['loud', 'quiet'],
  ])('from a %s file to a %s one, nothing is louder than either track', async (...ids) => {
    const tab = await open();
    tab.player.playTracks(ids, 0);
    const levels = await tab.listen(7.5);
    // The fake element sounds from the moment of play(), with no time for the first gain to glide in.
    expect(Math.max(...levels.slice(2))).toBeLessThan(0.1);
    for (const seconds of [3.7, 7]) expect(levels[Math.round(seconds / STEP_SECONDS)]).toBeCloseTo(0, 1);
  });

  test('the gain is down before a join that a seek lands on', async () => {
    const tab = await open();
    tab.player.playTracks(['quiet', 'loud'], 0);
    await tab.listen(1.1);
    tab.player.seek(3.99);
    expect((await tab.listen(0.15)).at(-1)).toBeCloseTo(-12, 0);
  });

  test('turning it off raises the level slowly', async () => {
    const tab = await open();
    tab.player.playTracks(['loud'], 0);
    const before = await tab.listen(1);
    tab.device.levelling.value = 'off';
    const after = await tab.listen(2.8);
    expect(steepestRiseDb([before.at(-1), ...after])).toBeLessThan(6);
    expect(after.at(-1)).toBeCloseTo(12, 0);
  });
});

describe('the sleep timer', () => {
  const newDevice = () => fakeDevice([track('a', 600), track('b', 600)]);

  test('fades the music, pauses it, and gives the level back at Play', async () => {
    const tab = await openHeardTab(newDevice(), { a: 0.01 });
    tab.player.playTracks(['a'], 0);
    tab.player.sleepAfter(0.55);
    expect((await tab.listen(2.9)).at(-1)).toBeCloseTo(0, 1);
    expect((await tab.listen(15)).at(-1)).toBeCloseTo(-12, 0);
    await tab.listen(17);
    expect([tab.status(), tab.player.sleepTime.value]).toEqual(['paused a', undefined]);
    tab.commands.play();
    expect((await tab.listen(0.3)).at(-1)).toBeCloseTo(0, 1);
  });

  test('keeps another tab’s sound silent until the listener is back, and then raises it slowly', async () => {
    const tab = await openHeardTab(newDevice(), { sharedTab: 0.01 });
    tab.player.sleepAfter(0.05);
    expect((await tab.listen(3.2))[1]).toBeGreaterThan(-1);
    expect(Math.max(...(await tab.listen(5)))).toBeLessThan(SILENT_DB);
    tab.page.dispatchEvent(new Event('click'));
    const levels = await tab.listen(14);
    expect(steepestRiseDb(levels, -60)).toBeLessThan(6);
    expect(levels.at(-1)).toBeCloseTo(0, 0);
  });

  test.each([
    [5, 'before', 'paused a'],
    [5, 'after', 'paused a'],
    ['after track', 'before', 'paused b'],
    ['after track', 'after', 'paused b'],
  ])('set to %s, it stops a second tab that was opened %s', async (time, when, status) => {
    const device = newDevice();
    const [first, early] = [device.openTab(), when === 'before' && device.openTab()];
    await pass();
    first.player.sleepAfter(time);
    await pass();
    const second = early || device.openTab();
    second.player.playTracks(['a', 'b'], 0);
    await pass(290);
    expect(second.status()).toBe('playing a');
    await pass(400);
    expect(second.status()).toBe(status);
    expect([first, second].map(({ player }) => player.sleepTime.value)).toEqual([undefined, undefined]);
  });

  test.each([
    ['it was turned off in another tab', (other) => other.player.sleepAfter(undefined)],
    ['the phone slept past its time', () => vi.setSystemTime(Date.now() + 8 * 3600_000)],
  ])('leaves the music alone if %s', async (_, act) => {
    const device = newDevice();
    const [tab, other] = [device.openTab(), device.openTab()];
    tab.player.playTracks(['a'], 0);
    tab.player.sleepAfter(5);
    await pass();
    act(other);
    await pass(400);
    expect(tab.status()).toBe('playing a');
  });
});
