import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, onTestFinished, test } from 'vitest';
import { connect } from '../../../src/core/servers/connect';
import { holdsPassword } from '../../../src/core/servers/server';
import { encode, hasFfmpeg, sine } from '../../support/encode';
import { PASSWORD, USER } from '../../support/servers/fakes';
import { hasSupysonic, LYRICS, startSupysonic } from '../../support/servers/supysonic';
import { tabWith } from './with-server';

const flacOf = (title, number) =>
  encode(
    'a.flac',
    `-metadata title=${title} -metadata album=Harbour -metadata artist=Tides -metadata track=${number}`,
    [sine(440, 88_200)],
  );

test.runIf(hasSupysonic && hasFfmpeg)(
  'a real supysonic: signing in, syncing, reading and writing back',
  { timeout: 180_000 },
  async () => {
    const folder = mkdtempSync(join(tmpdir(), 'music-'));
    const album = join(folder, 'Harbour');
    mkdirSync(album);
    const files = ['A', 'B', 'C'].map((title, at) => Buffer.from(flacOf(title, at + 1)));
    for (const at of [0, 1]) writeFileSync(join(album, `${at}.flac`), files[at]);
    await sharp({ create: { width: 500, height: 500, channels: 3, background: 'teal' } }).toFile(
      join(album, 'cover.png'),
    );
    const { address, scan, close } = await startSupysonic(folder);
    onTestFinished(() => close().then(() => rmSync(folder, { recursive: true })));
    async function ask(name, query = {}) {
      const fields = new URLSearchParams({ u: USER, p: PASSWORD, c: 'test', v: '1.10.2', f: 'json', ...query });
      return (await (await fetch(`${address}/rest/${name}?${fields}`)).json())['subsonic-response'];
    }

    const tab = await tabWith(undefined, address.replace('http://', ''));
    expect(holdsPassword(tab.accounts.value[0])).toBe(true);
    await expect(connect(tab.network, { address, user: USER, password: 'x' }, 'nonce123')).rejects.toThrow(
      /password is wrong/,
    );
    expect(await tab.sync()).toBe('synced');
    expect(tab.albumLines()).toEqual(['Harbour / Tides: A, B']);

    const [a, b] = ['A', 'B'].map(tab.trackCalled);
    const server = await tab.serverOf(tab.serverId());
    expect(a.byteCount).toBe(files[0].length);
    expect(Buffer.from(await server.readRange(a.origin.songId, 100, 1e6))).toEqual(files[0].subarray(100));
    const lower = await new Response(await server.openStream(a.origin.songId, { kilobitsPerSecond: 64 })).arrayBuffer();
    expect(Buffer.from(lower, 0, 3).toString()).toBe('ID3');
    expect((await sharp(await server.cover(a.coverId.split(':')[2], 384)).metadata()).width).toBe(384);
    expect(await tab.readLyrics(a.id)).toBe(LYRICS);

    await ask('createPlaylist', { name: 'Road', songId: a.origin.songId });
    writeFileSync(join(album, '2.flac'), files[2]);
    await scan();
    expect(await tab.sync()).toBe('synced');
    expect([tab.titles(), tab.titlesIn('Road')]).toEqual([['A', 'B', 'C'], ['A']]);

    const { id, entries } = tab.listOf('Road');
    // Long enough to be sent as a form.
    await tab.addToPlaylist(id, Array(60).fill(b));
    await tab.moveEntry(id, entries[0].id, undefined);
    await tab.setFavourite([a, b], true);
    // It refuses to star a song twice.
    await ask('star', { id: b.origin.songId });
    expect(await tab.sync()).toBe('synced');
    const titlesOf = (songs) => songs.map(({ title }) => title).join('');
    expect(titlesOf((await ask('getPlaylist', { id: id.split(':')[2] })).playlist.entry)).toBe(`${'B'.repeat(60)}A`);
    expect([...titlesOf((await ask('getStarred2')).starred2.song)].sort()).toEqual(['A', 'B']);
    await server.reportPlaying(a.origin.songId, 'start', 0);
    await server.reportPlayed(a.origin.songId, Date.now(), true);

    const { keep } = await import('../../../src/platform/library/keeping');
    const { trackBytes } = await import('../../../src/platform/library/origin');
    await keep([a]);
    expect(tab.trackCalled('A').origin.isKept).toBe(true);
    for (const [at, track] of [a, b].entries())
      expect(Buffer.from(await trackBytes(track).read(0, 1e6))).toEqual(files[at]);
  },
);
