/** Changes to the names that are shown. A stored file is never altered. */
import { settleAlbums, withCodePage } from '../../core/music/names';
import type { CodePage } from '../../core/music/text/code-pages';
import { changeTracks, tracks } from './library';

export function chooseCodePage(ids: readonly string[], codePage: CodePage): Promise<void> {
  return changeTracks(ids, (track) => withCodePage(track, codePage, true));
}

/** Decides the code page again for each whole album that these tracks are in. */
export async function settleAlbumsOf(ids: readonly string[]): Promise<void> {
  const settled = settleAlbums(tracks.peek(), new Set(ids), navigator.languages ?? []);
  const decided = new Map(settled.map(({ id, encoded }) => [id, encoded]));
  if (decided.size === 0) return;
  await changeTracks([...decided.keys()], (track) => {
    const encoded = decided.get(track.id);
    return encoded ? withCodePage(track, encoded.codePage, encoded.isChosen ?? false) : track;
  });
}
