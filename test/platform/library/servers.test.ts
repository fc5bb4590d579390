import { afterEach, describe, expect, test, vi } from 'vitest';
import { parseLyrics } from '../../../src/core/music/lyrics';
import { fakeJellyfin, fakeNavidrome, manySongs, songsFrom } from '../../support/servers/fakes';
import { song } from './open-library';
import { openServerTab, tabWith } from './with-server';

const SONGS = [
  { title: 'A', gainDb: -6, channelCount: 6, lyrics: [[61.5, 'Ahoy']] },
  { title: 'B' },
  { title: 'C', album: 'Reef' },
  { title: 'D', album: 'Reef' },
];
const asksForSongs = ({ url }) => url.pathname.endsWith('getAlbum') || url.searchParams.has('albumIds');
const keep = (tab, title) =>
  tab.changeTracks([tab.trackCalled(title).id], (track) => ({ ...track, origin: { ...track.origin, isKept: true } }));

afterEach(() => vi.useRealTimers());

describe.each([
  ['Navidrome', fakeNavidrome],
  ['Jellyfin', fakeJellyfin],
])('%s', (_, makeFake) => {
  async function synced(more = {}) {
    const playlists = [{ id: 'p', name: 'Road', songIds: ['s2', 's0'] }];
    const fake = makeFake({ songs: SONGS, favourites: ['s1'], playlists, ...more });
    const tab = await tabWith(fake);
    expect(await tab.sync()).toBe('synced');
    return { fake, tab, road: () => tab.listOf('Road') };
  }

  test('albums, playlists, favourites and lyrics join the listener’s own', async () => {
    const { tab, fake } = await synced();
    await tab.add({ 'Mine/1.flac': song({ TITLE: 'E', ALBUM: 'Mine', ARTIST: 'Me' }) });
    expect(tab.albumLines()).toEqual(['Harbour / The Tides: A, B', 'Mine / Me: E', 'Reef / The Tides: C, D']);
    expect([tab.titlesIn('Road'), tab.titlesIn('Favourites')]).toEqual([['C', 'A'], ['B']]);
    const first = tab.trackCalled('A');
    expect(first).toMatchObject({
      channelCount: 6,
      mimeType: 'audio/flac',
      byteCount: 3e7,
      loudness: { trackGainDb: -6 },
    });
    expect(parseLyrics(await tab.readLyrics(first.id))).toEqual([{ seconds: 61.5, text: 'Ahoy' }]);
    fake.faults.isDown = true;
    expect(await tab.readLyrics(first.id)).toContain('Ahoy');
  });

  test('a later sync fetches only what changed, and a song that moves stays', async () => {
    const { tab, fake } = await synced({ songs: [...SONGS, { title: 'Z', album: 'Still' }] });
    fake.requests.length = 0;
    await tab.sync();
    expect(fake.requests.filter(asksForSongs)).toEqual([]);
    const [a, , c, , z] = fake.state.songs;
    fake.state.songs = [
      a,
      { ...c, album: 'Harbour', albumId: a.albumId, seconds: 100 },
      z,
      ...songsFrom([{ id: 'n', title: 'N', album: 'New' }]),
    ];
    await tab.sync();
    expect(tab.albumLines()).toEqual(['Harbour / The Tides: A, C', 'New / The Tides: N', 'Still / The Tides: Z']);
    expect(fake.requests.filter(({ url }) => url.search.includes('Still'))).toEqual([]);
    z.title = 'Retagged';
    await tab.sync(true);
    expect(tab.titles()).toContain('Retagged');
  });

  test('the first albums show early, and a stopped sync goes on from there in a new tab', async () => {
    const fake = makeFake({ songs: manySongs(400, 1) });
    const tab = await tabWith(fake);
    // The server holds back all but its first albums until the sync is stopped.
    fake.faults.answer = (url) => asksForSongs({ url }) && !url.search.includes('Album-0') && new Promise(() => {});
    const syncing = tab.sync();
    await expect.poll(tab.titles).toContain('Song 0');
    expect(tab.state()).toMatchObject({ kind: 'syncing', trackCount: 400 });
    tab.stopSync(tab.serverId());
    expect(await syncing).toBe('stopped');
    fake.faults.answer = undefined;
    const firstIds = tab.tracks.value.map(({ origin }) => origin.albumId);
    expect(firstIds.length).toBeGreaterThan(0);
    expect(firstIds.length).toBeLessThan(400);

    const later = await openServerTab(tab.disk);
    later.network.fetch = fake.fetch;
    fake.requests.length = 0;
    fake.faults.busyCount = 3;
    expect(await later.sync()).toBe('synced');
    expect(later.tracks.value).toHaveLength(400);
    const asked = fake.requests.flatMap(({ url }) =>
      [...url.searchParams.values()].flatMap((value) => value.split(',')),
    );
    expect(asked.filter((id) => firstIds.includes(id))).toEqual([]);
  });

  test('a sync that fails at any request removes no track, and neither does an empty server', async () => {
    const { tab, fake } = await synced();
    const [a, , , d] = fake.state.songs;
    fake.state.songs = [];
    await tab.sync();
    expect(tab.titles()).toEqual(['A', 'B', 'C', 'D']);
    fake.state.songs = [a, d];
    fake.faults.answer = (url) => url.search.includes('Reef') && new Response(null, { status: 500 });
    fake.state.favourites = ['s0'];
    expect([await tab.sync(), tab.titlesIn('Favourites')]).toEqual(['failed', ['A']]);
    fake.faults.isDown = true;
    expect(await tab.sync()).toBe('no-answer-over-https');
    expect(tab.titles()).toEqual(['A', 'B', 'C', 'D']);
    Object.assign(fake.faults, { isDown: false, answer: undefined });
    await keep(tab, 'C');
    await tab.sync();
    expect(tab.titles()).toEqual(['A', 'C', 'D']);
  });

  test('edits made offline reach the server later, joined with those made there', async () => {
    const { tab, fake, road } = await synced();
    await tab.add({ 'e.flac': song({ TITLE: 'E' }) });
    fake.faults.isDown = true;
    await tab.setFavourite([tab.trackCalled('A'), tab.trackCalled('E')], true);
    await tab.setFavourite([tab.trackCalled('B')], false);
    await tab.addToPlaylist(road().id, [tab.trackCalled('E'), tab.trackCalled('B')]);
    await tab.removeEntries(road().id, [road().entries[0].id]);
    await tab.send();
    expect(tab.state().kind).toBe('failed');
    fake.state.favourites.push('s3');
    fake.state.playlists[0].songIds.push('s3');
    fake.faults.isDown = false;

    const later = await openServerTab(tab.disk);
    later.network.fetch = fake.fetch;
    await later.send();
    expect(fake.state.favourites.toSorted()).toEqual(['s0', 's3']);
    expect(fake.state.playlists[0].songIds).toEqual(['s0', 's3', 's1']);
    expect(later.titlesIn('Road')).toEqual(['A', 'E', 'D', 'B']);
    expect(later.titlesIn('Favourites').toSorted()).toEqual(['A', 'D', 'E']);
    fake.requests.length = 0;
    await later.send();
    expect(fake.requests).toEqual([]);
  });

  test('a move, its Undo, a new name and a deletion are written back', async () => {
    const { tab, fake, road } = await synced();
    const { id, entries } = road();
    const undo = await tab.moveEntry(id, entries[0].id, undefined);
    await tab.send();
    expect(fake.state.playlists[0].songIds).toEqual(['s0', 's2']);
    await undo.run();
    await tab.renamePlaylist(id, 'Rail');
    await tab.send();
    expect(fake.state.playlists).toEqual([{ id: 'p', name: 'Rail', songIds: ['s2', 's0'] }]);
    await tab.deletePlaylist(id);
    await tab.send();
    expect(fake.state.playlists).toEqual([]);
  });

  test('a playlist that is deleted here while it grows there comes back whole', async () => {
    const { tab, fake, road } = await synced();
    await tab.deletePlaylist(road().id);
    fake.state.playlists[0].songIds.push('s3');
    await tab.send();
    expect(fake.state.playlists.map(({ songIds }) => songIds)).toEqual([['s2', 's0', 's3']]);
    expect(tab.titlesIn('Road')).toEqual(['C', 'A', 'D']);
  });

  test('an edit that is refused, or whose playlist has gone, is kept on the device', async () => {
    const playlists = ['Road', 'Gone', 'Unedited'].map((name) => ({ id: name, name, songIds: ['s0'], isOthers: true }));
    const { tab, fake } = await synced({ playlists });
    for (const name of ['Road', 'Gone']) await tab.addToPlaylist(tab.listOf(name).id, [tab.trackCalled('B')]);
    fake.state.playlists.length = 1;
    expect(await tab.sync()).toBe('playlist-refused');
    const lines = tab.playlists.value
      .slice(1)
      .map(({ id, name, entries }) => `${name} ${entries.length} ${id.startsWith('server:')}`);
    expect(lines.sort()).toEqual(['Gone 2 false', 'Road 1 true', 'Road 2 false']);
    expect(await tab.sync()).toBe('synced');
  });

  test('a damaged list here deletes nothing there', async () => {
    const { tab, fake, road } = await synced();
    for (const id of [road().id, 'favourites'])
      await tab.transact(['playlists'], 'readwrite', (tx) => tx.objectStore('playlists').put({ id }));
    await tab.sync();
    expect([fake.state.favourites, fake.state.playlists[0].songIds]).toEqual([['s1'], ['s2', 's0']]);
    expect(tab.titlesIn('Road')).toEqual(['C', 'A']);
  });

  test('a play counts once, a seek does not, and one made offline is reported with its time', async () => {
    const { tab, fake } = await synced();
    vi.useFakeTimers({ toFake: ['Date'], now: 1e12 });
    function listen(songId, positions) {
      const listening = tab.startListening(tab.serverId(), songId, 4);
      for (const seconds of positions) {
        listening.reach(seconds);
        vi.setSystemTime(Date.now() + 1000);
      }
      listening.end();
    }
    const waiting = () => tab.waitingPlays(tab.serverId()).load();
    fake.faults.isDown = true;
    listen('s0', [0, 1, 2, 3]);
    listen('s1', [0, 3.9]);
    await expect.poll(waiting).toHaveLength(1);
    await tab.sendPlays(tab.serverId()).catch(() => {});
    fake.faults.isDown = false;
    listen('s2', [0, 1, 2, 3, 0, 1, 2]);
    await expect.poll(async () => [fake.state.plays.length, await waiting()]).toEqual([3, []]);
    expect(fake.state.plays.map(({ id }) => id).sort()).toEqual(['s0', 's2', 's2']);
    expect(fake.state.plays).toContainEqual({ id: 's0', atMs: 1e12 + 1000 });
    expect(fake.state.playing).toEqual(['s2', 's2']);
  });

  test.each([true, false])('removing the server changes nothing on it (kept music stays: %s)', async (stays) => {
    const { tab, fake } = await synced();
    await keep(tab, 'A');
    await tab.removeServer(tab.serverId(), stays);
    expect(tab.tracks.value.map(({ title, origin }) => [title, origin])).toEqual(stays ? [['A', undefined]] : []);
    expect(tab.playlists.value.map(({ name }) => tab.titlesIn(name))).toEqual(stays ? [[], ['A']] : [[]]);
    expect([fake.state.favourites, fake.state.playlists[0].songIds]).toEqual([['s1'], ['s2', 's0']]);
    const drafts = await tab.transact(['drafts'], 'readonly', (tx) => tx.objectStore('drafts').getAll());
    expect(drafts.flat()).toEqual([]);
  });

  test.each([false, true])(
    'no secret is in a backup, a track or the log (a password is stored: %s)',
    async (refusesTokens) => {
      const { tab, fake } = await synced({ refusesTokens });
      const { token, proof } = tab.accounts.value[0];
      const secret = token ?? proof.token ?? proof.password;
      fake.faults.answer = (url) => Promise.reject(new TypeError(`Failed to fetch ${url} ${secret}`));
      await tab.sync();
      const errors = await tab.recentErrors();
      expect(errors).not.toEqual([]);
      const text = JSON.stringify([await tab.makeBackup(), tab.tracks.value, errors, tab.state().error.message]);
      for (const each of [secret, Buffer.from(secret).toString('hex')]) expect(text).not.toContain(each);
    },
  );
});

test('a server’s wrong and outsize fields are tidied, and cost no track', async () => {
  const more = {
    title: 1984,
    artist: `\u202e${'x'.repeat(9000)}`,
    duration: -1,
    track: '7',
    size: 1.5,
    replayGain: { trackGain: 900 },
  };
  const tab = await tabWith(fakeNavidrome({ songs: [{ more }] }));
  await tab.sync();
  expect(tab.tracks.value).toMatchObject([
    { title: '1984', artist: 'x'.repeat(200), durationSeconds: 0, trackNumber: 0, byteCount: 0, loudness: undefined },
  ]);
});

test('Jellyfin’s songs that are in no album come too', async () => {
  const tab = await tabWith(fakeJellyfin({ songs: [{ title: 'A' }, { title: 'Loose', albumId: null }] }));
  await tab.sync();
  expect(tab.titles()).toEqual(['A', 'Loose']);
});

test('a play that meets a wrong password is reported as that, and is not sent again every minute', async () => {
  const fake = fakeNavidrome({ songs: SONGS });
  const tab = await tabWith(fake);
  await tab.sync();
  await tab.waitingPlays(tab.serverId()).save([{ songId: 's0', atMs: 1, wasStartReported: false }]);
  fake.state.password = 'changed';
  fake.requests.length = 0;
  vi.stubGlobal('addEventListener', () => {});
  vi.useFakeTimers({ toFake: ['setInterval'] });
  (await vi.importActual('../../../src/platform/library/servers')).watchServers();
  await expect.poll(() => tab.state().error?.kind).toBe('wrong-password');
  vi.stubGlobal('document', { visibilityState: 'visible' });
  await vi.advanceTimersByTimeAsync(600_000);
  await tab.waitingPlays(tab.serverId()).load();
  expect(fake.requests).toHaveLength(1);
  vi.unstubAllGlobals();
});
