import { computed } from '@preact/signals';
import { keyOf } from '../../core/music/keys';
import { type Matcher, matcherFor, searchTextOf } from '../../core/music/search';
import { tracks } from '../../platform/library/library';
import { playlists } from '../../platform/library/playlists';
import { albums, artists, genres } from '../../platform/library/shelves';
import { Button, countOf, Empty } from '../kit';
import { AlbumCard, GroupList, MOST_ON_A_SHELF, PlaylistCard, Section, Shelf } from './cards';
import { PlayAll, TrackList } from './track-list';
import { query } from './views';

const MOST_GROUPS = 3;
const WARMED_AT_ONCE = 1000;

/** Album by album, with the tracks whose own title matches first. */
function foundBy({ track: matches, name: isNamed }: Matcher) {
  const parts = albums.value.map((album) => ({ album, matching: album.tracks.filter(matches) }));
  const all = parts.flatMap(({ matching }) => matching);
  const titled = new Set(all.filter((track) => isNamed(searchTextOf(track).split('\n', 1)[0])));
  return {
    artists: artists.value.filter(({ key }) => isNamed(key)).slice(0, MOST_GROUPS),
    genres: genres.value.filter(({ key }) => isNamed(key)).slice(0, MOST_GROUPS),
    playlists: playlists.value.filter(({ name }) => isNamed(keyOf(name))).slice(0, MOST_ON_A_SHELF),
    albums: parts.flatMap(({ album, matching }) =>
      album.tracks[0].album && matching.length === album.tracks.length ? [album] : [],
    ),
    tracks: [...titled, ...all.filter((track) => !titled.has(track))],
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
  const all = tracks.peek();
  let timer = setTimeout(work, 200, 0);
  function work(start: number) {
    for (const track of all.slice(start, start + WARMED_AT_ONCE)) searchTextOf(track);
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
      <Empty icon="search" title="Nothing matches" actions={<Button onClick={clear}>Show everything</Button>}>
        Try fewer words. Search looks at titles, artists, composers, albums, genres, years, folders and file names.
      </Empty>
    );
  }
  return (
    <>
      {isNear && <p class="muted small">Nothing matches exactly. These are spelled nearly the same.</p>}
      {(['Artists', 'Genres'] as const).map((kind) => {
        const groups = kind === 'Artists' ? value.artists : value.genres;
        return (
          groups.length > 0 && (
            <Section key={kind} title={kind}>
              <GroupList kind={kind} groups={groups} />
            </Section>
          )
        );
      })}
      <Shelf
        title="Albums"
        cards={value.albums.slice(0, MOST_ON_A_SHELF).map((album) => <AlbumCard key={album.key} album={album} />)}
      />
      <Shelf
        title="Playlists"
        cards={value.playlists.map((playlist) => <PlaylistCard key={playlist.id} playlist={playlist} />)}
      />
      {value.tracks.length > 0 && (
        <Section
          title={countOf(value.tracks.length, 'track')}
          end={<PlayAll title="Found tracks" tracks={() => value.tracks} isCompact />}
        >
          <TrackList label="Found tracks" tracks={value.tracks} />
        </Section>
      )}
    </>
  );
}
