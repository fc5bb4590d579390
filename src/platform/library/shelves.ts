/** Each is worked out when a screen first asks for it, and again only when the library changes. */
import { computed } from '@preact/signals';
import { sum } from '../../core/dsp/numbers';
import { albumsOf } from '../../core/music/albums/albums';
import { byHandIn } from '../../core/music/albums/by-hand';
import { artistsIn, genresIn } from '../../core/music/catalogue';
import { sortAsIn } from '../../core/music/keys';
import { fileIdOf, isStored, type Track } from '../../core/music/track';
import { locale, t } from '../language/words';
import { tracks } from './library';
import { findTrack, groupings } from './playlists';

export const albums = computed(() => {
  sortAsIn(locale());
  const byHand = groupings.value.length > 0 ? byHandIn(groupings.value, findTrack.value) : undefined;
  return albumsOf(tracks.value, byHand, t('Other tracks'));
});
export const artists = computed(() => artistsIn(albums.value));
export const genres = computed(() => genresIn(albums.value));

export const albumsByTrackId = computed(
  () => new Map(albums.value.flatMap((album) => album.tracks.map(({ id }) => [id, album] as const))),
);

export const idsOf = (chosen: readonly Track[]): string[] => chosen.map(({ id }) => id);

/** What deleting these tracks would free: a cue sheet's file goes only with the last of them. */
export function bytesOf(chosen: readonly Track[]): number {
  const sizes = new Map(chosen.filter(isStored).map((track) => [fileIdOf(track), track.byteCount]));
  if (chosen.some(({ fileId }) => fileId)) {
    const ids = new Set(idsOf(chosen));
    for (const { id, fileId } of tracks.peek()) if (fileId && !ids.has(id)) sizes.delete(fileId);
  }
  return sum([...sizes.values()]);
}
