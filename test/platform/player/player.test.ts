import { describe, expect, test } from 'vitest';
import { fakeDevice, pass, playing, track, useFakeTime } from '../../support/fake-player';

useFakeTime();

const abc = () => playing(track('a'), track('b'), track('c'));
const order = ({ player }) => player.queue.value.entries.map(({ trackId }) => trackId).join('');

test('a track loads, plays, and is followed by the next with no wait', async () => {
  const tab = fakeDevice([track('a'), track('b')]).openTab();
  const states = [];
  tab.player.state.subscribe(({ kind }) => states.at(-1) !== kind && states.push(kind));
  tab.player.playTracks(['a', 'b'], 0);
  await pass(61);
  expect(tab.heard()).toEqual(['b']);
  expect(tab.mediaSession.metadata.title).toBe('b');
  expect(states).toEqual(['idle', 'paused', 'loading', 'playing']);
});

test('the tracks of a cue sheet run on in their file, each with its own clock', async () => {
  const part = (id, startSeconds, endSeconds) =>
    track(id, 20, { fileId: 'whole', fileSeconds: 40, span: { startSeconds, endSeconds } });
  const tab = await playing(part('a', 0, 20), part('b', 20));
  await pass(25);
  expect(tab.status()).toBe('playing b');
  expect(tab.element().currentTime).toBeCloseTo(25, 0);
  expect(tab.player.positionSeconds.value).toBeCloseTo(5, 0);
});

test('Previous goes to the start of a track, and from there to the track before', async () => {
  const tab = await abc();
  tab.commands.nexttrack();
  await pass(10);
  tab.commands.previoustrack();
  expect([tab.status(), tab.element().currentTime]).toEqual(['playing b', 0]);
  tab.commands.previoustrack();
  await pass();
  expect(tab.heard()).toEqual(['a']);
});

test('an empty queue plays the built-in piece, but not in the place of a queue that is still being read', async () => {
  const { device } = await abc();
  device.openMs = 5000;
  const [late, fresh] = [device.openTab(), fakeDevice([]).openTab()];
  for (const { player } of [late, fresh]) player.play();
  await pass(6);
  expect([late.heard(), fresh.heard()]).toEqual([['a'], ['built-in']]);
});

test('edits leave the music playing, change what follows, and can be undone', async () => {
  const tab = await abc();
  await pass(10);
  tab.player.moveEntry(2, 1);
  tab.player.enqueue(['b'], 'next');
  tab.player.removeEntries((_, index) => index === 1);
  expect([order(tab), tab.element().currentTime]).toEqual(['acb', 10]);
  await pass(51);
  expect(tab.heard()).toEqual(['c']);
  for (const _ of [1, 2, 3]) tab.player.undoQueueEdit();
  expect([order(tab), tab.heard(), tab.player.undoQueueEdit()]).toEqual(['abc', ['c'], false]);
});

test('deleted tracks leave the queue, and with the last the lock screen goes', async () => {
  const tab = await abc();
  tab.device.tracksById.value = new Map([['c', track('c')]]);
  await pass();
  expect([order(tab), tab.heard()]).toEqual(['c', ['c']]);
  tab.device.tracksById.value = new Map();
  expect([tab.status(), tab.element().hasControls, tab.mediaSession.metadata]).toEqual(['idle undefined', false, null]);
});

describe('the lock screen keeps its controls', () => {
  test.each([
    ['on Next while paused', 'paused b', ({ commands }) => [commands.pause(), commands.nexttrack()]],
    ['at the end of the queue', 'paused a', ({ player }) => player.playEntry(2)],
    ['on stopping after this track', 'paused b', ({ player }) => player.sleepAfter('after track')],
  ])('%s', async (_, status, act) => {
    const tab = await abc();
    act(tab);
    await pass(61);
    expect(tab.status()).toBe(status);
    expect(tab.element()).toMatchObject({ hasControls: true, paused: true });
    tab.commands.play();
    await pass();
    expect(tab.heard()).toEqual([status.at(-1)]);
  });
});

describe('an interruption', () => {
  test('lets the system bring the music back', async () => {
    const tab = await abc();
    await pass(10);
    tab.element().interrupt();
    await pass(100);
    expect([tab.status(), tab.connectedCount(), tab.mediaSession.playbackState]).toEqual([
      'interrupted a',
      0,
      'paused',
    ]);
    tab.element().endInterruption();
    await pass();
    expect([tab.status(), tab.heard(), tab.element().currentTime]).toEqual(['playing a', ['a'], 10]);
  });

  test('does not undo a pause that was made during it', async () => {
    const tab = await abc();
    tab.element().interrupt();
    await pass();
    tab.player.pause();
    tab.element().endInterruption();
    await pass();
    expect(tab.status()).toBe('paused a');
  });
});

describe('failures', () => {
  test('a damaged track is named and passed over', async () => {
    const tab = await abc();
    tab.device.damaged.add('b');
    await pass(61);
    expect(tab.heard()).toEqual(['c']);
    expect(tab.player.failure.value).toMatchObject({ title: 'b', error: { message: 'It is damaged.' } });
  });

  test('five in a row stop the queue, and Play tries again', async () => {
    const tab = await playing(...[...'abcdefgh'].map((id) => track(id)));
    for (const id of 'bcdefg') tab.device.damaged.add(id);
    await pass(62);
    expect([tab.status(), tab.element().hasControls]).toEqual(['failed f', true]);
    tab.player.play();
    await pass(1);
    expect(tab.heard()).toEqual(['h']);
  });

  test('a browser that wants a tap leaves the player paused', async () => {
    const tab = await abc();
    tab.refusesPlay = true;
    await pass(61);
    expect([tab.status(), tab.player.failure.value]).toEqual(['paused b', undefined]);
  });

  test('a stuck context is rebuilt at the same place, but not over and over', async () => {
    const tab = await abc();
    await pass(10);
    tab.stickContext();
    await pass();
    expect([tab.heard(), tab.element().currentTime, tab.elements.map(({ src }) => src)]).toEqual([
      ['a'],
      10,
      ['', 'a'],
    ]);
    tab.stickContext();
    expect(tab.player.failure.value.error.message).toMatch(/stopped the sound/);
    tab.player.play();
    await pass();
    expect([tab.status(), tab.element().currentTime]).toEqual(['playing a', 10]);
  });
});

test('the music moves to a new context with no hole', async () => {
  const tab = await abc();
  tab.rebuild(true);
  for (let step = 0; step < 100; step++) {
    await pass(0.05);
    expect(tab.heard()).toContain('a');
  }
  expect(tab.elements.map(({ paused }) => paused)).toEqual([true, false]);
});

test('a new tab has the queue and the place, paused, and pauses the old one when it plays', async () => {
  const first = await abc();
  first.player.playEntry(1);
  await pass(35);
  const second = first.device.openTab();
  await pass(1);
  expect([order(second), second.status(), second.player.positionSeconds.value]).toEqual(['abc', 'paused b', 30]);
  second.player.play();
  await pass();
  expect([first.heard(), second.heard(), second.element().currentTime]).toEqual([[], ['b'], 30]);
});
