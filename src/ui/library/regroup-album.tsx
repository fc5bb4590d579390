import { useState } from 'preact/hooks';
import type { Album } from '../../core/music/albums/albums';
import { keyOf } from '../../core/music/keys';
import { matcherFor } from '../../core/music/search';
import { artistText } from '../../platform/language/stored-names';
import { plural, t } from '../../platform/language/words';
import { mergeAlbums, splitAlbum } from '../../platform/library/regroup';
import { albums } from '../../platform/library/shelves';
import { Menu, MenuItem, offerUndo, orToast, Sheet, TextField } from '../kit';
import { RECORD } from './icons';
import { startSelecting } from './selection';
import { facts, tracksText } from './words';

const MOST_OFFERED = 20;

export function startSplitting(album: Album): void {
  const split = async (ids: string[]) =>
    offerUndo(
      plural(ids.length, 'Made a separate album of {count} track.', 'Made a separate album of {count} tracks.'),
      await splitAlbum(album, ids),
    );
  startSelecting([], {
    label: t('Split off'),
    isPossible: (ids) => ids.length > 0 && ids.length < album.tracks.length,
    run: (ids) => orToast(split(ids)),
  });
}

/** The likeliest first: with this title, then with its first word, in this folder or by this artist. */
function albumsLike(album: Album, query: string): Album[] {
  const matches = matcherFor(query).name;
  const firstWordOf = ({ title }: Album) => keyOf(title).replace(/^the /, '').split(' ', 1)[0];
  const likenessOf = (other: Album) =>
    4 * Number(keyOf(other.title) === keyOf(album.title)) +
    Number(firstWordOf(other) === firstWordOf(album)) +
    Number(other.tracks[0].folder === album.tracks[0].folder) +
    Number(other.artist === album.artist);
  return albums.value
    .filter((other) => other !== album && matches(`${keyOf(other.title)} ${keyOf(other.artist)}`))
    .map((other) => ({ other, likeness: likenessOf(other) }))
    .sort((a, b) => b.likeness - a.likeness)
    .slice(0, MOST_OFFERED)
    .map(({ other }) => other);
}

export function MergeSheet({ album, onClose }: { album: Album; onClose(): void }) {
  const [query, setQuery] = useState('');
  const offered = albumsLike(album, query);
  function merge(other: Album) {
    onClose();
    orToast(
      mergeAlbums(album, other).then((undo) =>
        offerUndo(t('Merged “{title}” into this album.', { title: other.title }), undo),
      ),
    );
  }
  return (
    <Sheet open title={t('Which album belongs with this one?')} onClose={onClose}>
      {albums.value.length > MOST_OFFERED && <TextField label={t('Find an album')} value={query} onInput={setQuery} />}
      {offered.length === 0 && <p class="muted">{t('No other album matches.')}</p>}
      <Menu>
        {offered.map((other) => (
          <MenuItem
            key={other.key}
            icon={RECORD}
            label={other.title}
            detail={facts(artistText(other.artist), other.distinction, tracksText(other.tracks.length))}
            onClick={() => merge(other)}
          />
        ))}
      </Menu>
    </Sheet>
  );
}
