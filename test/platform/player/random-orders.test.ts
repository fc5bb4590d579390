import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { pass, playing, track, useFakeTime } from '../../support/fake-player';

useFakeTime();

/** Each gives whether the listener now wants music, or nothing if it leaves that as it was. */
const ACTS = {
  play: ({ player }) => player.play() ?? true,
  pause: ({ player }) => player.pause() ?? false,
  seek: ({ player }, share) => player.seek(share * player.durationSeconds.value),
  next: ({ player }) => player.skip(1),
  previous: ({ player }) => player.skip(-1),
  choose: ({ player }, share) => player.playEntry(Math.floor(2.99 * share)) ?? true,
  move: ({ player }, share) => player.moveEntry(Math.floor(2.99 * share), 1),
  interrupt: (tab) => tab.element().interrupt(),
  endInterruption: (tab) => tab.element().endInterruption(),
  fail: (tab) => tab.element().fail(),
  loseContext: (tab) => tab.rebuild(false),
  changeContext: (tab) => tab.rebuild(true),
};

const step = fc.record({
  act: fc.constantFrom(...Object.keys(ACTS)),
  share: fc.double({ min: 0, max: 1, noNaN: true }),
  seconds: fc.constantFrom(0, 0.01, 0.04, 0.3, 7),
});

test('in any order of commands, interruptions and failures, what is heard is what the state says', async () => {
  const seen = new Set();
  const property = fc.asyncProperty(fc.array(step, { maxLength: 25, size: 'max' }), async (steps) => {
    vi.clearAllTimers();
    const tab = await playing(track('a', 9), track('b', 6), track('c', 300));
    const { player } = tab;
    player.cycleRepeat();
    player.state.subscribe(({ kind }) => seen.add(kind));
    let [isWanted, isDisturbed] = [true, false];
    for (const { act, share, seconds } of steps) {
      const wish = ACTS[act](tab, share);
      if (wish !== undefined) [isWanted, isDisturbed] = [wish, false];
      isDisturbed ||= act === 'interrupt' || act === 'fail';
      await pass(seconds);
      if (!isWanted) expect(player.isPaused.value).toBe(true);
      if (isWanted && !isDisturbed) expect(player.isPaused.value).toBe(false);
      expect(player.positionSeconds.value).toBeLessThanOrEqual(player.durationSeconds.value);
    }
    for (const isRetried of [false, true]) {
      if (isRetried) player.play();
      await pass(3);
      const { id } = player.currentTrack.value;
      expect(player.state.value.kind).toMatch(isRetried ? /playing/ : /playing|paused|interrupted|failed/);
      expect(tab.heard()).toEqual(player.isPlaying.value ? [id] : []);
      expect(tab.connectedCount()).toBe(tab.heard().length);
      expect(tab.elements.filter(({ paused }) => !paused)).toHaveLength(tab.heard().length);
      expect(tab.mediaSession).toMatchObject({
        metadata: { title: id },
        playbackState: player.isPlaying.value ? 'playing' : 'paused',
      });
    }
    expect(player.positionSeconds.value).toBe(tab.element().currentTime);
  });
  await fc.assert(property, { seed: 1, numRuns: 400 });
  expect([...seen].sort()).toEqual(['failed', 'interrupted', 'loading', 'paused', 'playing']);
});
