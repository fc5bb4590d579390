import { useRef, useState } from 'preact/hooks';
import type { Album } from '../../core/music/albums/albums';
import { artistKeyOf, VARIOUS_KEY } from '../../core/music/albums/evidence';
import { keyOf } from '../../core/music/keys';
import { albumArtistsOf, artistsOf, isStored } from '../../core/music/track';
import { artistText } from '../../platform/language/stored-names';
import { t } from '../../platform/language/words';
import { albums, albumsByTrackId, bytesOf } from '../../platform/library/shelves';
import { formatBytes, MenuItem } from '../kit';
import { place } from '../routes/router';
import { CodePageSheet, EditSheet } from './album-sheets';
import { Collection, Gone } from './collection';
import { CoverArt, sleeveNameOf } from './cover-art';
import { LETTERS, MERGE, RECORD, SPLIT } from './icons';
import { Keep } from './keeping';
import { artistHref, genreHref, Links } from './links';
import { MergeSheet, startSplitting } from './regroup-album';
import { selection } from './selection';
import { PlayAll, TrackList } from './track-list';
import { extentOf, facts } from './words';

const MOST_GENRES = 3;

/** The album stays in view if the track that the address names is deleted from it. */
function useAlbum(): Album | undefined {
  const { query } = place.value;
  const last = useRef<{ query: URLSearchParams; key?: string }>({ query });
  const key = query.get('key') ?? (last.current.query === query ? last.current.key : undefined);
  const album = albumsByTrackId.value.get(query.get('track') ?? '') ?? albums.value.find((each) => each.key === key);
  last.current = { query, key: album?.key ?? key };
  return album;
}

/** One that has its artist or its folder too, or that no album artist tells from it. */
function hasDoubtfulNamesake(album: Album): boolean {
  const [{ folder, albumArtist }] = album.tracks;
  const isDoubtful = ({ artist, tracks: [first] }: Album) =>
    artist === album.artist || first.folder === folder || !(albumArtist && first.albumArtist);
  const namesakes = albums.value.filter((other) => other !== album && keyOf(other.title) === keyOf(album.title));
  return !album.isByHand && namesakes.some(isDoubtful);
}

function Byline({ album: { artist, tracks } }: { album: Album }) {
  if (!artist) return null;
  const tagged = tracks.find(({ albumArtist }) => albumArtist === artist);
  const credited = tracks.find((track) => track.artist === artist || track.artists?.join(', ') === artist);
  const isCompilation = artistKeyOf(artist) === VARIOUS_KEY;
  return (
    <p class="library-byline">
      {isCompilation ? (
        artistText(artist)
      ) : (
        <Links
          names={credited ? artistsOf(credited) : tagged ? albumArtistsOf(tagged) : [artist]}
          hrefOf={artistHref}
        />
      )}
    </p>
  );
}

function Discs({ album: { title, artist, tracks, discs } }: { album: Album }) {
  const names = tracks.map((track, index) =>
    track.side ? t('Side {side}', { side: track.side }) : t('Disc {number}', { number: discs[index] }),
  );
  const starts = names.flatMap((name, index) => (name === names[index - 1] ? [] : [index]));
  return (
    <div class="library-discs">
      {starts.map((start, at) => (
        <section key={start}>
          {starts.length > 1 && <h2>{names[start]}</h2>}
          <TrackList
            label={starts.length > 1 ? names[start] : title}
            tracks={tracks}
            part={[start, starts[at + 1] ?? tracks.length]}
            albumArtist={artist}
          />
        </section>
      ))}
    </div>
  );
}

export default function AlbumScreen() {
  const album = useAlbum();
  const [sheet, setSheet] = useState<'code-page' | 'edit' | 'merge'>();
  if (!album) return <Gone kind="Album" />;
  const { title, distinction, year, coverId, tracks } = album;
  const genres = [...new Set(tracks.flatMap((track) => track.genres ?? []))].slice(0, MOST_GENRES);
  const name = sleeveNameOf(tracks[0]);
  function extras(close: () => void) {
    const open = (chosen: typeof sheet) => () => {
      close();
      setSheet(chosen);
    };
    function split() {
      close();
      if (album) startSplitting(album);
    }
    return (
      <>
        {tracks.some(({ encoded }) => encoded) && (
          <MenuItem icon={LETTERS} label={t('Fix garbled names')} onClick={open('code-page')} />
        )}
        <MenuItem icon="edit" label={t('Edit the album’s details')} onClick={open('edit')} />
        {albums.value.length > 1 && (
          <MenuItem icon={MERGE} label={t('Merge with another album')} onClick={open('merge')} />
        )}
        {tracks.length > 1 && <MenuItem icon={SPLIT} label={t('Split this album')} onClick={split} />}
      </>
    );
  }
  const about = (
    <>
      <Byline album={album} />
      <p class="muted small">
        <Links names={genres} hrefOf={genreHref} />
        {genres.length > 0 && ' · '}
        {facts(year, distinction !== `${year}` && distinction, extentOf(tracks))}
      </p>
      <PlayAll title={title} tracks={() => tracks} extras={extras} />
    </>
  );
  return (
    <Collection
      title={title}
      art={<CoverArt coverId={coverId} name={name} icon={RECORD} isLarge />}
      tint={{ coverId, name }}
      about={about}
    >
      {selection.value?.purpose && <p class="muted">{t('Select the tracks that belong to another album.')}</p>}
      <Keep tracks={tracks} />
      <Discs album={album} />
      {hasDoubtfulNamesake(album) && (
        <p class="muted small">
          {t(
            'Another album has this title. Their files do not show that they are one, so they are kept apart. If they belong together, merge them from the menu.',
          )}
        </p>
      )}
      {tracks.some(isStored) && (
        <p class="muted small">{t('{size} on this device', { size: formatBytes(bytesOf(tracks)) })}</p>
      )}
      {sheet === 'code-page' && <CodePageSheet album={album} onClose={() => setSheet(undefined)} />}
      {sheet === 'merge' && <MergeSheet album={album} onClose={() => setSheet(undefined)} />}
      {sheet === 'edit' && <EditSheet album={album} onClose={() => setSheet(undefined)} />}
    </Collection>
  );
}
