import { computed } from '@preact/signals';
import { keyOf } from '../../core/music/keys';
import { type Matcher, matcherFor, searchIndexOf } from '../../core/music/search';
import type { Track } from '../../core/music/track';
import { t } from '../../platform/language/words';
import { playlists } from '../../platform/library/playlists';
import { albums, artists, genres } from '../../platform/library/shelves';
import { Button, Empty } from '../kit';
import { AlbumCard, GroupList, MOST_ON_A_SHELF, PlaylistCard, Section, Shelf } from './cards';
import { PlayAll, TrackList } from './track-list';
import { query } from './views';
import { tracksText } from './words';

const MOST_GROUPS = 3;
const WARMED_AT_ONCE = 100;

/** Album by album, with the tracks whose own title matches first. */
function foundBy({ rows, name: isNamed }: Matcher) {
  const [titled, others]: Track[][] = [[], []];
  const whole = albums.value.filter((album) => {
    const matching = rows(album.tracks);
    for (const { track, title } of matching) (isNamed(title) ? titled : others).push(track);
    return album.tracks[0].album && matching.length === album.tracks.length;
  });
  return {
    artists: artists.value.filter(({ key }) => isNamed(key)).slice(0, MOST_GROUPS),
    genres: genres.value.filter(({ key }) => isNamed(key)).slice(0, MOST_GROUPS),
    playlists: playlists.value.filter(({ name }) => isNamed(keyOf(name))).slice(0, MOST_ON_A_SHELF),
    albums: whole,
    tracks: titled.concat(others),
  };
}

const isNothing = (parts: ReturnType<typeof foundBy>): boolean =>
  Object.values(parts).every(({ length }) => length === 0);

/** A typo is forgiven only if nothing matches as typed. */
const found = computed(() => {
  const exact = foundBy(matcherFor(query.value));
  return isNothing(exact) ? { parts: foundBy(matcherFor(query.value, true)), isNear: true } : { parts: exact };
});

/** Does the slow part of a first search ahead, a little at a time. Returns the function that stops it. */
export function prepareSearch(): () => void {
  let timer = setTimeout(work, 200, 0);
  function work(start: number) {
    const all = albums.peek();
    for (const { tracks } of all.slice(start, start + WARMED_AT_ONCE)) searchIndexOf(tracks);
    if (start < all.length) timer = setTimeout(work, 0, start + WARMED_AT_ONCE);
    else for (const groups of [artists, genres]) groups.peek();
  }
  return () => clearTimeout(timer);
}

export function Found() {
  const { parts: value, isNear } = found.value;
  if (isNothing(value)) {
    const clear = () => {
      query.value = '';
    };
    return (
      <Empty
        icon="search"
        title={t('Nothing matches')}
        actions={<Button onClick={clear}>{t('Show everything')}</Button>}
      >
        {t(
          'Try fewer words. Search looks at titles, artists, composers, albums, genres, years, folders and file names.',
        )}
      </Empty>
    );
  }
  return (
    <>
      {isNear && <p class="muted small">{t('Nothing matches exactly. These are spelled nearly the same.')}</p>}
      {(['Artists', 'Genres'] as const).map((kind) => {
        const groups = kind === 'Artists' ? value.artists : value.genres;
        return (
          groups.length > 0 && (
            <Section key={kind} title={kind === 'Artists' ? t('Artists') : t('Genres')}>
              <GroupList kind={kind} groups={groups} />
            </Section>
          )
        );
      })}
      <Shelf
        title={t('Albums')}
        cards={value.albums.slice(0, MOST_ON_A_SHELF).map((album) => <AlbumCard key={album.key} album={album} />)}
      />
      <Shelf
        title={t('Playlists')}
        cards={value.playlists.map((playlist) => <PlaylistCard key={playlist.id} playlist={playlist} />)}
      />
      {value.tracks.length > 0 && (
        <Section
          title={tracksText(value.tracks.length)}
          end={<PlayAll title={t('Found tracks')} tracks={() => value.tracks} isCompact />}
        >
          <TrackList label={t('Found tracks')} tracks={value.tracks} />
        </Section>
      )}
    </>
  );
}
