import { expect, test } from 'vitest';
import { pass, playing, track, useFakeTime } from '../../support/fake-player';

useFakeTime();

const chapters = [0, 600, 1200].map((startSeconds) => ({ title: '', startSeconds }));
const at = (tab) => `${tab.heard()} ${Math.round(tab.element().currentTime)}`;

async function leftAt(seconds) {
  const tab = await playing(track('book', 3600), track('song', 200), track('talk', 1800));
  tab.player.seek(seconds - 3);
  await pass(3);
  return tab;
}

async function choose(tab, ...ids) {
  tab.player.playTracks(ids, 0);
  await pass();
  return at(tab);
}

test('a long recording keeps its place through other tracks and a reload, and a song does not', async () => {
  const tab = await leftAt(900);
  await choose(tab, 'song');
  await pass(100);
  expect(await choose(tab, 'book')).toBe('book 900');
  expect(await choose(tab, 'song')).toBe('song 0');
  const reloaded = tab.device.openTab();
  await pass();
  expect(await choose(reloaded, 'book')).toBe('book 900');
});

test('it is taken up when the queue comes to it, and starts afresh once it was finished', async () => {
  const tab = await leftAt(3500);
  await choose(tab, 'song', 'book');
  await pass(200);
  expect(at(tab)).toBe('book 3500');
  await pass(110);
  expect(await choose(tab, 'book')).toBe('book 0');
  expect(tab.device.drafts.get('places')).toEqual([]);
});

test('two tabs go on from the latest place, and keep each other’s', async () => {
  const first = await leftAt(900);
  first.player.pause();
  const second = first.device.openTab();
  await pass();
  second.player.play();
  await pass(304);
  await choose(second, 'talk');
  await pass(65);
  first.player.play();
  await pass();
  expect(at(first)).toBe('book 1204');
  await pass(20);
  expect(await choose(first, 'talk')).toBe('talk 65');
  expect(await choose(second, 'book')).toBe('book 1224');
});

test('the lock screen skips 30 seconds in a long recording, and has no such buttons for a song', async () => {
  const tab = await leftAt(900);
  tab.commands.seekforward({});
  expect(at(tab)).toBe('book 930');
  tab.commands.seekbackward({});
  tab.commands.seekbackward({ seekOffset: 15 });
  expect(at(tab)).toBe('book 885');
  await choose(tab, 'song');
  expect(tab.commands).toMatchObject({ seekforward: null, seekbackward: null });
});

test('Next and Previous go by chapters, and the lock screen names them', async () => {
  const tab = await playing(track('book', 1800, { chapters }), track('song'));
  const after = (step) => tab.player.skip(step) ?? at(tab);
  expect([after(1), after(1)]).toEqual(['book 600', 'book 1200']);
  expect(tab.mediaSession.metadata).toMatchObject({ title: 'Chapter 3', album: 'book' });
  await pass(10);
  expect([after(-1), after(-1), after(1)]).toEqual(['book 1200', 'book 600', 'book 1200']);
  tab.player.skip(1);
  await pass();
  expect(at(tab)).toBe('song 0');
});
