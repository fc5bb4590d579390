/** Albums, artists, genres and playlists, as they stand in grids, lists and shelves. */

import type { ComponentChildren } from 'preact';
import type { Album } from '../../core/music/albums/albums';
import type { Group } from '../../core/music/catalogue';
import { FAVOURITES_ID, type Playlist } from '../../core/music/playlist';
import { serverPartsOf } from '../../core/music/server-ids';
import type { Track } from '../../core/music/track';
import { artistText } from '../../platform/language/stored-names';
import { plural, t } from '../../platform/language/words';
import { tracksOf } from '../../platform/library/playlists';
import { isInReach } from '../../platform/library/reach';
import { CoverArt, Mosaic, sleeveNameOf } from './cover-art';
import { HEART, PERSON, PLAYLIST, RECORD } from './icons';
import { albumHref, artistHref, genreHref, playlistHref } from './links';
import { ServerMark } from './server-status';
import { VirtualList } from './virtual-list';
import { facts, tracksText } from './words';

interface CardProps {
  href: string;
  title: string;
  detail: string;
  isOnServer?: boolean;
  class?: string;
  /** None of its music can play now. */
  isDimmed?: boolean;
  children: ComponentChildren;
}

export function Card({ href, title, detail, isOnServer, class: look = 'library-card', isDimmed, children }: CardProps) {
  return (
    <a class={look} href={href} data-dimmed={isDimmed}>
      {children}
      <span class="row-text library-lines">
        <span dir="auto">{title}</span>
        <span class="muted small">
          {isOnServer && <ServerMark />} {detail}
        </span>
      </span>
    </a>
  );
}

const isOnServer = (tracks: readonly Track[]): boolean => tracks.every(({ origin }) => origin?.kind === 'server');

export function AlbumCard({ album, showsYear }: { album: Album; showsYear?: boolean }) {
  const { title, artist, distinction, year, coverId, tracks } = album;
  return (
    <Card
      href={albumHref(tracks[0])}
      isDimmed={!tracks.some(isInReach)}
      title={title}
      isOnServer={isOnServer(tracks)}
      detail={
        facts(showsYear && `${year}` !== distinction && year, distinction, artistText(artist)) ||
        tracksText(tracks.length)
      }
    >
      <CoverArt coverId={coverId} name={sleeveNameOf(tracks[0])} icon={RECORD} />
    </Card>
  );
}

export function PlaylistArt({ playlist }: { playlist: Playlist }) {
  if (playlist.id !== FAVOURITES_ID) return <Mosaic tracks={tracksOf(playlist)} name={playlist.name} icon={PLAYLIST} />;
  return (
    <span class="library-favourites">
      <CoverArt coverId={undefined} name="" icon={HEART} />
    </span>
  );
}

export function PlaylistCard({ playlist }: { playlist: Playlist }) {
  return (
    <Card
      href={playlistHref(playlist.id)}
      title={playlist.name}
      isOnServer={Boolean(serverPartsOf(playlist.id))}
      detail={tracksText(tracksOf(playlist).length)}
    >
      <PlaylistArt playlist={playlist} />
    </Card>
  );
}

export const ArtistArt = ({ group: { name, albums } }: { group: Group }) => (
  <span class="library-portrait">
    <CoverArt coverId={albums.find(({ coverId }) => coverId)?.coverId} name={name} icon={PERSON} />
  </span>
);

export const GenreArt = ({ group }: { group: Group }) => <Mosaic tracks={group.tracks} name={group.name} icon="wave" />;

export const sizeOf = ({ albums, tracks }: Group): string =>
  facts(plural(albums.length, '{count} album', '{count} albums'), tracksText(tracks.length));

export function GroupList({ kind, groups }: { kind: 'Artists' | 'Genres'; groups: readonly Group[] }) {
  const [hrefOf, Art] = kind === 'Artists' ? [artistHref, ArtistArt] : [genreHref, GenreArt];
  const renderItem = (index: number) => (
    <Card
      class="library-entry"
      href={hrefOf(groups[index].name)}
      title={groups[index].name}
      detail={sizeOf(groups[index])}
      isOnServer={isOnServer(groups[index].tracks)}
    >
      <Art group={groups[index]} />
    </Card>
  );
  return (
    <VirtualList
      label={kind === 'Artists' ? t('Artists') : t('Genres')}
      class="library-entries"
      count={groups.length}
      renderItem={renderItem}
    />
  );
}

export function AlbumGrid({ albums, showsYear }: { albums: readonly Album[]; showsYear?: boolean }) {
  const renderItem = (index: number) => <AlbumCard album={albums[index]} showsYear={showsYear} />;
  return <VirtualList label={t('Albums')} class="library-grid" count={albums.length} renderItem={renderItem} />;
}

export function Section({
  title,
  end,
  children,
}: {
  title: string;
  end?: ComponentChildren;
  children: ComponentChildren;
}) {
  return (
    <section class="library-section">
      <div class="library-section-head">
        <h2>{title}</h2>
        {end}
      </div>
      {children}
    </section>
  );
}

export const MOST_ON_A_SHELF = 12;

/** One row of cards: swiped on a phone, and as many as fit on a desktop. Nothing at all if there are none. */
export function Shelf({ title, end, cards }: { title: string; end?: ComponentChildren; cards: ComponentChildren[] }) {
  if (cards.length === 0) return null;
  return (
    <Section title={title} end={end}>
      <ul class="library-shelf" aria-label={title}>
        {cards.map((card, index) => (
          <li key={index}>{card}</li>
        ))}
      </ul>
    </Section>
  );
}
