import { computed } from '@preact/signals';
import { useEffect, useState } from 'preact/hooks';
import { ORDERS, type Order, sortedAlbums, sortedTracks } from '../../core/music/sorting';
import { t } from '../../platform/language/words';
import { tracks } from '../../platform/library/library';
import { createPlaylist, playlists } from '../../platform/library/playlists';
import { albums, artists, bytesOf, genres } from '../../platform/library/shelves';
import { Button, Empty, formatBytes, Menu, MenuItem, Sheet } from '../kit';
import { navigate } from '../routes/router';
import { AlbumGrid, GroupList, PlaylistCard } from './cards';
import { FolderContents } from './folders';
import { Found, prepareSearch } from './found';
import { PERSON, SORT } from './icons';
import { useKeptScroll } from './keep-scroll';
import { playlistHref } from './links';
import { NameSheet } from './playlist-sheets';
import { Tabs } from './tabs';
import { PlayAll, TrackList } from './track-list';
import { chosenView, orders, query, reversals, type View, view } from './views';
import { VirtualList } from './virtual-list';
import { facts, tracksText } from './words';

const viewNames = (): Record<View, string> => ({
  albums: t('Albums'),
  artists: t('Artists'),
  tracks: t('Tracks'),
  playlists: t('Playlists'),
  genres: t('Genres'),
  folders: t('Folders'),
});

const nameOf = (order: Order): string =>
  ({ title: t('Title'), artist: t('Artist'), year: t('Year'), added: t('Recently added') })[order];

const albumsInOrder = computed(() => sortedAlbums(albums.value, orders.albums.value, reversals.albums.value));
const tracksInOrder = computed(() => sortedTracks(albums.value, orders.tracks.value, reversals.tracks.value));
const isSearching = computed(() => query.value.trim() !== '');

function Toolbar({ kind }: { kind: 'albums' | 'tracks' }) {
  const [isChoosing, setIsChoosing] = useState(false);
  const [order, reversal] = [orders[kind], reversals[kind]];
  const choose = (chosen: Order, isReversed: boolean) => {
    order.set(chosen);
    reversal.set(isReversed);
    setIsChoosing(false);
  };
  const all = () => (kind === 'tracks' ? tracksInOrder.peek() : albumsInOrder.peek().flatMap((album) => album.tracks));
  return (
    <div class="library-toolbar">
      <Button kind="quiet" small icon={SORT} aria-haspopup="dialog" onClick={() => setIsChoosing(true)}>
        <span class="visually-hidden">{t('Sort by:')} </span>
        {reversal.value ? t('{order}, reversed', { order: nameOf(order.value) }) : nameOf(order.value)}
      </Button>
      <PlayAll title={t('All tracks')} tracks={all} isCompact />
      <Sheet open={isChoosing} title={t('Sort by')} onClose={() => setIsChoosing(false)}>
        <Menu>
          {ORDERS.map((each) => (
            <MenuItem
              key={each}
              label={nameOf(each)}
              isChosen={each === order.value}
              onClick={() => choose(each, false)}
            />
          ))}
        </Menu>
        <Menu>
          <MenuItem
            label={t('Reverse order')}
            detail={order.value === 'title' || order.value === 'artist' ? t('Z to A') : t('Oldest first')}
            isChosen={reversal.value}
            onClick={() => choose(order.value, !reversal.value)}
          />
        </Menu>
      </Sheet>
    </div>
  );
}

function Playlists() {
  const [isNaming, setIsNaming] = useState(false);
  const all = playlists.value;
  const create = async (name: string) => navigate(playlistHref(await createPlaylist(name, [])));
  return (
    <>
      <div class="library-toolbar">
        <Button kind="quiet" small icon="add" onClick={() => setIsNaming(true)}>
          {t('New playlist')}
        </Button>
      </div>
      <VirtualList
        label={t('Playlists')}
        class="library-grid"
        count={all.length}
        renderItem={(index) => <PlaylistCard playlist={all[index]} />}
      />
      {isNaming && (
        <NameSheet title={t('New playlist')} verb={t('Create')} onName={create} onClose={() => setIsNaming(false)} />
      )}
    </>
  );
}

function Groups({ kind }: { kind: 'Artists' | 'Genres' }) {
  const groups = (kind === 'Artists' ? artists : genres).value;
  if (groups.length > 0) return <GroupList kind={kind} groups={groups} />;
  return (
    <Empty
      icon={kind === 'Artists' ? PERSON : 'wave'}
      title={kind === 'Artists' ? t('No artists yet') : t('No genres yet')}
    >
      {t('Your files’ tags name none. You can give an album one from its menu, under “Edit the album’s details”.')}
    </Empty>
  );
}

const CONTENTS = {
  albums: () => <AlbumGrid albums={albumsInOrder.value} showsYear={orders.albums.value === 'year'} />,
  artists: () => <Groups kind="Artists" />,
  tracks: () => <TrackList label={t('All tracks')} tracks={tracksInOrder.value} />,
  playlists: Playlists,
  folders: () => <FolderContents path="" />,
  genres: () => <Groups kind="Genres" />,
};

function StorageUsed() {
  const all = tracks.value;
  // No browser tells how much room is left: Chrome's quota is always 10 GiB more than is used.
  return (
    <p class="library-hint muted small">
      {facts(tracksText(all.length), t('{size} used', { size: formatBytes(bytesOf(all)) }))}
    </p>
  );
}

export function Browser() {
  useKeptScroll();
  useEffect(prepareSearch, [tracks.value]);
  if (isSearching.value) return <Found />;
  const shown = view.value;
  const Contents = CONTENTS[shown];
  return (
    <>
      <div class="library-controls">
        <Tabs<View> label={t('Show')} value={shown} names={viewNames()} onChange={chosenView.set} />
        {(shown === 'albums' || shown === 'tracks') && <Toolbar kind={shown} />}
      </div>
      <Contents />
      <StorageUsed />
    </>
  );
}
