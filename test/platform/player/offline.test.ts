import { expect, test } from 'vitest';
import { fakeDevice, pass, playing, track, useFakeTime } from '../../support/fake-player';

useFakeTime();

const IDS = [...'abcdefghij'];

test('the queue passes over any number of tracks that are out of reach, in both directions and with no message', async () => {
  const tab = fakeDevice(IDS.map((id) => track(id))).openTab();
  tab.device.outOfReach.value = [...'acdefghi'];
  tab.player.playAll(IDS, false);
  await pass();
  expect(tab.heard()).toEqual(['b']);
  await pass(61);
  expect([tab.heard(), tab.player.failure.value]).toEqual([['j'], undefined]);
  tab.player.skip(-1);
  await pass();
  expect(tab.heard()).toEqual(['b']);
});

test('a track that comes back in time is played after all', async () => {
  const tab = await playing(track('a'), track('b'), track('c'));
  tab.device.outOfReach.value = ['b'];
  await pass(30);
  tab.device.outOfReach.value = [];
  await pass(31);
  expect(tab.heard()).toEqual(['b']);
});

test('with nothing left in reach it stops at the next track, says why, and goes on from there', async () => {
  const tab = fakeDevice(IDS.map((id) => track(id))).openTab();
  tab.device.outOfReach.value = IDS.slice(1);
  tab.player.playAll(IDS, false);
  await pass(62);
  expect([tab.status(), tab.player.failure.value.error.message]).toEqual(['failed b', 'This device is offline.']);
  tab.device.outOfReach.value = [];
  tab.player.play();
  await pass();
  expect(tab.heard()).toEqual(['b']);
});

test('a song that loses its server keeps its place', async () => {
  const tab = await playing(track('a'), track('b'));
  await pass(20);
  tab.device.outOfReach.value = ['a'];
  tab.element().fail();
  await pass();
  expect(tab.status()).toBe('failed a');
  tab.device.outOfReach.value = [];
  tab.player.play();
  await pass();
  expect([tab.heard(), Math.round(tab.player.positionSeconds.value)]).toEqual([['a'], 20]);
});
