import * as v from 'valibot';
import { between, count, flag, gainDb, id, lyricsText, MOST_SONGS, maybe, text, timeOf } from './replies';
import type { ServerAlbum, ServerPlaylist, Song } from './server';

export const TICKS_PER_SECOND = 1e7;

const texts = maybe(v.array(v.string()));
const ticks = between(0, 1e7 * TICKS_PER_SECOND);
const imageTags = maybe(v.object({ Primary: maybe(id) }));
const streams = maybe(v.array(v.object({ Type: text, Channels: count(64) })));

const secondsOf = (time?: number) => (time === undefined ? undefined : time / TICKS_PER_SECOND);
/** The tag changes with the picture. */
const coverIdOf = (itemId?: string, tag?: string) => (itemId && tag ? `${itemId} ${tag}` : undefined);

export const pageOf = <Item extends v.GenericSchema>(item: Item) =>
  v.object({ Items: v.array(item), TotalRecordCount: between(0, 1e9) });

export const greeting = v.object({ Id: id, Version: v.string() });

/** The token goes into a header, between quotation marks. */
export const session = v.object({
  AccessToken: v.pipe(v.string(), v.regex(/^[\w.~+/=-]{1,500}$/)),
  User: v.object({ Id: id }),
});

export const song = v.pipe(
  v.object({
    Id: id,
    PlaylistItemId: maybe(id),
    AlbumId: maybe(id),
    Name: text,
    Artists: texts,
    Album: text,
    AlbumArtist: text,
    Genres: texts,
    ProductionYear: count(9999),
    ParentIndexNumber: count(9999),
    IndexNumber: count(99_999),
    RunTimeTicks: ticks,
    DateCreated: text,
    HasLyrics: flag,
    NormalizationGain: gainDb,
    AlbumNormalizationGain: gainDb,
    ImageTags: imageTags,
    AlbumPrimaryImageTag: maybe(id),
    MediaSources: maybe(v.array(v.object({ Path: text, Container: text, Size: count(1e12), MediaStreams: streams }))),
  }),
  v.transform((item): Song & { entryId: string } => {
    const source = item.MediaSources?.[0];
    return {
      id: item.Id,
      entryId: item.PlaylistItemId ?? item.Id,
      albumId: item.AlbumId,
      title: item.Name,
      artists: item.Artists,
      album: item.Album,
      albumArtist: item.AlbumArtist,
      genres: item.Genres,
      year: item.ProductionYear,
      discNumber: item.ParentIndexNumber,
      trackNumber: item.IndexNumber,
      durationSeconds: secondsOf(item.RunTimeTicks),
      channelCount: source?.MediaStreams?.find(({ Type }) => Type === 'Audio')?.Channels,
      byteCount: source?.Size,
      path: source?.Path,
      suffix: source?.Container?.split(',')[0],
      coverId: coverIdOf(item.AlbumId, item.AlbumPrimaryImageTag) ?? coverIdOf(item.Id, item.ImageTags?.Primary),
      loudness: { trackGainDb: item.NormalizationGain, albumGainDb: item.AlbumNormalizationGain },
      hasLyrics: item.HasLyrics ?? false,
      addedAt: timeOf(item.DateCreated),
    };
  }),
);

export const album = v.pipe(
  v.object({
    Id: id,
    Name: text,
    AlbumArtist: text,
    ChildCount: count(MOST_SONGS),
    RunTimeTicks: ticks,
    Etag: text,
    ImageTags: imageTags,
  }),
  v.transform(
    (item): ServerAlbum => ({
      id: item.Id,
      artist: item.AlbumArtist,
      coverId: coverIdOf(item.Id, item.ImageTags?.Primary),
      songCount: item.ChildCount,
      revision: JSON.stringify(item),
    }),
  ),
);

export const playlist = v.pipe(
  v.object({ Id: id, Name: text, MediaType: text }),
  v.transform(({ Id, Name = '', MediaType }): ServerPlaylist & { isVideo: boolean } => ({
    id: Id,
    name: Name,
    isVideo: MediaType === 'Video',
  })),
);

export const lyrics = v.pipe(
  v.object({ Lyrics: v.array(v.object({ Text: text, Start: ticks })) }),
  v.transform(({ Lyrics }) => lyricsText(Lyrics.map(({ Text, Start }) => ({ text: Text, seconds: secondsOf(Start) })))),
);
