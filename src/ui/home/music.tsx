import { computed } from '@preact/signals';
import type { Album } from '../../core/music/albums/albums';
import { trackIdAt } from '../../core/music/queue';
import { sortedAlbums } from '../../core/music/sorting';
import { artistText } from '../../platform/language/stored-names';
import { plural, t } from '../../platform/language/words';
import { tracks, tracksById } from '../../platform/library/library';
import { playlists } from '../../platform/library/playlists';
import { loadRecents, recentIds } from '../../platform/library/recents';
import { albums, albumsByTrackId, idsOf } from '../../platform/library/shelves';
import { currentTrack, isPaused, queue, trackWithId } from '../../platform/player/now-playing';
import { playAll, togglePlay } from '../../platform/player/player';
import { Button, IconButton, isWide, Screen } from '../kit';
import { AlbumCard, MOST_ON_A_SHELF, PlaylistCard, Shelf } from '../library/cards';
import { Mosaic, sleeveNameOf, TrackCover } from '../library/cover-art';
import { useKeptScroll } from '../library/keep-scroll';
import { WhenOpened } from '../library/opened';
import { Tint } from '../library/tint';
import { facts } from '../library/words';
import { DamagedProfiles } from './advice';
import './music.css';
import { logged } from '../../platform/errors/log';
import { routes } from '../routes/routes';
import { ProfileButton } from './profile-button';
import { OneSuggestion } from './suggestion';

const recentlyPlayed = computed(() => [
  ...new Set(recentIds.value.flatMap((id) => albumsByTrackId.value.get(id) ?? [])),
]);
const recentlyAdded = computed(() => sortedAlbums(albums.value, 'added'));

const cardsOf = (shown: Album[]) =>
  shown.slice(0, MOST_ON_A_SHELF).map((album) => <AlbumCard key={album.key} album={album} />);

// Read sooner than the library, so that no shelf arrives late. Without them, Home only has a shelf fewer.
loadRecents().catch(logged('reading recent music'));

function ShuffleAll() {
  const all = tracks.value;
  return (
    <section class="home-carry-on">
      <div>
        <Mosaic
          tracks={recentlyAdded.value.slice(0, MOST_ON_A_SHELF).map((album) => album.tracks[0])}
          name="Auricle"
          icon="music"
        />
        <div class="library-lines">
          <p class="home-eyebrow">{t('Start here')}</p>
          <h2>{t('All your music')}</h2>
          <p class="muted small">{plural(all.length, '{count} track', '{count} tracks')}</p>
        </div>
      </div>
      <IconButton
        kind="primary"
        icon="shuffle"
        label={t('Shuffle everything')}
        onClick={() => playAll(idsOf(all), true)}
      />
    </section>
  );
}

function CarryOn() {
  const track = tracksById.value.get(currentTrack.value?.id ?? '');
  if (!track) return <ShuffleAll />;
  const next = trackWithId(trackIdAt(queue.value, queue.value.index + 1));
  return (
    <section class="home-carry-on">
      <Tint coverId={track.coverId} name={sleeveNameOf(track)} />
      <a href={routes.player()}>
        <TrackCover track={track} />
        <div class="library-lines">
          <p class="home-eyebrow">{isPaused.value ? t('Continue') : t('Now playing')}</p>
          <h2>{track.title}</h2>
          <p class="muted small">{facts(artistText(track.artist), isWide.value && track.album)}</p>
          {next && <p class="home-then muted small">{t('Then {title}', { title: next.title })}</p>}
        </div>
      </a>
      <IconButton
        kind="primary"
        icon={isPaused.value ? 'play' : 'pause'}
        label={isPaused.value ? t('Continue') : t('Pause the music')}
        onClick={togglePlay}
      />
    </section>
  );
}

function Shelves() {
  useKeptScroll();
  const lists = playlists.value.filter(({ entries }) => entries.length > 0).slice(0, MOST_ON_A_SHELF);
  const toLibrary = (
    <Button kind="quiet" small href={routes.library()}>
      {t('All music')}
    </Button>
  );
  return (
    <>
      <div class="home-top">
        <CarryOn />
        <OneSuggestion />
      </div>
      <Shelf title={t('Recently played')} cards={cardsOf(recentlyPlayed.value)} />
      <Shelf title={t('Recently added')} end={toLibrary} cards={cardsOf(recentlyAdded.value)} />
      <Shelf
        title={t('Playlists')}
        cards={lists.map((playlist) => <PlaylistCard key={playlist.id} playlist={playlist} />)}
      />
    </>
  );
}

export function MusicHome() {
  return (
    <Screen title={isWide.value ? t('Home') : 'Auricle'} wide class="home-music" tools={<ProfileButton />}>
      <DamagedProfiles />
      <WhenOpened>
        <Shelves />
      </WhenOpened>
    </Screen>
  );
}
