import { useRef, useState } from 'preact/hooks';
import { type Album, discOf, keyOf } from '../../core/music/catalogue';
import { artistsOf, VARIOUS_ARTISTS } from '../../core/music/track';
import { albums, albumsByTrackId, bytesOf } from '../../platform/library/shelves';
import { formatBytes, MenuItem } from '../kit';
import { place } from '../routes/router';
import { CodePageSheet, EditSheet } from './album-sheets';
import { Collection, Gone } from './collection';
import { CoverArt, sleeveNameOf } from './cover-art';
import { LETTERS, RECORD } from './icons';
import { artistHref, genreHref, Links } from './links';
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

function Byline({ album: { artist, tracks } }: { album: Album }) {
  if (!artist) return null;
  const credited = tracks.find((track) => track.artist === artist || track.artists?.join(', ') === artist);
  const isCompilation = keyOf(artist) === keyOf(VARIOUS_ARTISTS);
  return (
    <p class="library-byline">
      {isCompilation ? artist : <Links names={credited ? artistsOf(credited) : [artist]} hrefOf={artistHref} />}
    </p>
  );
}

function Discs({ album: { title, artist, tracks } }: { album: Album }) {
  const names = tracks.map((track) => (track.side ? `Side ${track.side}` : `Disc ${discOf(track)}`));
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
  const [sheet, setSheet] = useState<'code-page' | 'edit'>();
  if (!album) return <Gone kind="Album" />;
  const { title, year, coverId, tracks } = album;
  const genres = [...new Set(tracks.flatMap((track) => track.genres ?? []))].slice(0, MOST_GENRES);
  const name = sleeveNameOf(tracks[0]);
  function extras(close: () => void) {
    const open = (chosen: typeof sheet) => () => {
      close();
      setSheet(chosen);
    };
    return (
      <>
        {tracks.some(({ encoded }) => encoded) && (
          <MenuItem icon={LETTERS} label="Fix garbled names" onClick={open('code-page')} />
        )}
        <MenuItem icon="edit" label="Edit the album’s details" onClick={open('edit')} />
      </>
    );
  }
  const about = (
    <>
      <Byline album={album} />
      <p class="muted small">
        <Links names={genres} hrefOf={genreHref} />
        {genres.length > 0 && ' · '}
        {facts(year, extentOf(tracks))}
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
      <Discs album={album} />
      <p class="muted small">{formatBytes(bytesOf(tracks))} on this device</p>
      {sheet === 'code-page' && <CodePageSheet album={album} onClose={() => setSheet(undefined)} />}
      {sheet === 'edit' && <EditSheet album={album} onClose={() => setSheet(undefined)} />}
    </Collection>
  );
}
