import * as v from 'valibot';
import { between, count, flag, gainDb, id, lyricsText, MOST_SONGS, maybe, text, timeOf } from './replies';
import type { ServerAlbum, ServerPlaylist, Song } from './server';

/** Older servers leave an empty list out, and write a list of one as that one. */
const listOf = <Item extends v.GenericSchema>(item: Item) =>
  v.pipe(
    v.nullish(v.unknown(), []),
    v.transform((value): unknown[] => (Array.isArray(value) ? value : [value])),
    v.array(item),
  );

const names = maybe(
  v.array(
    v.pipe(
      v.object({ name: v.string() }),
      v.transform(({ name }) => name),
    ),
  ),
);
const peak = between(1e-6, 100);

export const envelope = v.object({
  'subsonic-response': v.looseObject({
    status: v.picklist(['ok', 'failed']),
    version: maybe(v.pipe(v.string(), v.regex(/^\d{1,2}\.\d{1,2}(\.\d{1,2})?$/))),
    openSubsonic: flag,
    error: maybe(v.object({ code: v.number() })),
  }),
});

const song = v.pipe(
  v.object({
    id,
    title: text,
    artist: text,
    artists: names,
    album: text,
    displayAlbumArtist: text,
    displayComposer: text,
    genre: text,
    genres: names,
    year: count(9999),
    discNumber: count(9999),
    track: count(99_999),
    duration: between(0, 1e7),
    channelCount: count(64),
    size: count(1e12),
    path: text,
    suffix: text,
    coverArt: maybe(id),
    created: text,
    replayGain: maybe(v.object({ trackGain: gainDb, albumGain: gainDb, trackPeak: peak, albumPeak: peak })),
  }),
  v.transform((child): Song => {
    const { id, title, artist, artists, album, year, discNumber, channelCount, path, suffix } = child;
    const { trackGain, albumGain, trackPeak, albumPeak } = child.replayGain ?? {};
    return {
      ...{ id, title, artist, artists, album, year, discNumber, channelCount, path, suffix },
      albumArtist: child.displayAlbumArtist,
      composer: child.displayComposer,
      genres: child.genres?.length ? child.genres : [child.genre ?? ''],
      trackNumber: child.track,
      durationSeconds: child.duration,
      byteCount: child.size,
      coverId: child.coverArt,
      addedAt: timeOf(child.created),
      loudness: { trackGainDb: trackGain, albumGainDb: albumGain, trackPeak, albumPeak },
    };
  }),
);

const album = v.pipe(
  v.object({
    id,
    name: text,
    artist: text,
    coverArt: maybe(id),
    songCount: count(MOST_SONGS),
    isCompilation: flag,
    duration: text,
    year: text,
    genre: text,
    created: text,
    changed: text,
  }),
  v.transform((fields): ServerAlbum => {
    const { id, artist, coverArt, songCount, isCompilation } = fields;
    // The protocol has no mark of a change, so all that describes the album stands in for one.
    return { id, artist, coverId: coverArt, songCount, isCompilation, revision: JSON.stringify(fields) };
  }),
);

const playlist = v.pipe(
  v.object({ id, name: text, changed: text, songCount: text, duration: text }),
  v.transform(
    ({ id, name = '', changed, songCount, duration }): ServerPlaylist => ({
      id,
      name,
      revision: changed && [changed, songCount, duration].join(),
    }),
  ),
);

const structuredLyrics = v.pipe(
  v.object({
    synced: flag,
    offset: between(-1e6, 1e6),
    line: listOf(v.object({ start: between(0, 1e9), value: text })),
  }),
  v.transform(({ synced = false, offset = 0, line }) => {
    const secondsOf = (ms?: number) => (synced && ms !== undefined ? Math.max(0, ms - offset) / 1000 : undefined);
    return { synced, text: lyricsText(line.map(({ start, value }) => ({ text: value, seconds: secondsOf(start) }))) };
  }),
);

/** By the name of the call. */
export const REPLIES = {
  ping: v.object({}),
  getOpenSubsonicExtensions: v.object({ openSubsonicExtensions: listOf(v.object({ name: id })) }),
  getAlbumList2: v.object({ albumList2: v.object({ album: listOf(album) }) }),
  getAlbum: v.object({ album: v.object({ song: listOf(song) }) }),
  getStarred2: v.object({ starred2: v.object({ song: listOf(song) }) }),
  getPlaylists: v.object({ playlists: v.object({ playlist: listOf(playlist) }) }),
  getPlaylist: v.object({ playlist: v.object({ entry: listOf(song) }) }),
  getLyricsBySongId: v.object({ lyricsList: maybe(v.object({ structuredLyrics: listOf(structuredLyrics) })) }),
  getLyrics: v.object({ lyrics: maybe(v.object({ value: text })) }),
};
