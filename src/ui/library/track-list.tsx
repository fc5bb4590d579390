import type { ComponentChildren } from 'preact';
import type { Track } from '../../core/music/track';
import { t } from '../../platform/language/words';
import { idsOf } from '../../platform/library/shelves';
import { currentTrack } from '../../platform/player/now-playing';
import { playAll, playTracks } from '../../platform/player/player';
import { Button, IconButton } from '../kit';
import { SelectableRow, SelectItem, selection, useSelectable } from './selection';
import { MoreButton, useTrackMenu } from './track-menu';
import { TrackRow } from './track-row';
import { VirtualList } from './virtual-list';

interface Props {
  label: string;
  tracks: readonly Track[];
  /** One disc of an album shows only its own tracks, but plays on into the next. */
  part?: [start: number, end: number];
  /** Numbers the rows. */
  albumArtist?: string;
}

/** Playing a track queues the whole list, from that track on. */
export function TrackList({ label, tracks, part: [start, end] = [0, tracks.length], albumArtist }: Props) {
  const [menu, openMenu] = useTrackMenu();
  const currentId = currentTrack.value?.id;
  const isSelecting = selection.value !== undefined;
  useSelectable({ rows: () => tracks.map((track) => ({ id: track.id, track })) }, [tracks]);
  function renderItem(index: number) {
    const track = tracks[start + index];
    const { side = '', trackNumber } = track;
    const number = `${side}${trackNumber || (side || track.span ? '' : index + 1)}`;
    if (isSelecting) {
      return (
        <SelectableRow
          id={track.id}
          track={track}
          title={track.title}
          number={albumArtist === undefined ? undefined : number}
        />
      );
    }
    const extras = (close: () => void) => tracks.length > 1 && <SelectItem id={track.id} onClose={close} />;
    return (
      <TrackRow
        track={track}
        isCurrent={track.id === currentId}
        inAlbum={albumArtist === undefined ? undefined : { number, artist: albumArtist }}
        onPlay={() => playTracks(idsOf(tracks), start + index)}
      >
        <MoreButton
          label={t('More for {title}', { title: track.title })}
          onClick={() => openMenu({ title: track.title, tracks: [track], extras })}
        />
      </TrackRow>
    );
  }
  return (
    <>
      <VirtualList label={label} count={end - start} renderItem={renderItem} />
      {menu}
    </>
  );
}

interface PlayAllProps {
  title: string;
  /** Asked for only on a tap, since putting a whole library in order takes a moment. */
  tracks(): readonly Track[];
  /** Icons only, for a toolbar. */
  isCompact?: boolean;
  /** The menu offers no deletion, which beside a playlist could be taken for the list's. */
  keepsTracks?: boolean;
  /** More items for the menu. */
  extras?(close: () => void): ComponentChildren;
}

export function PlayAll({ title, tracks, isCompact, keepsTracks, extras }: PlayAllProps) {
  const [menu, openMenu] = useTrackMenu();
  const play = (isShuffled: boolean) => () => playAll(idsOf(tracks()), isShuffled);
  return (
    <div class="library-play-all">
      {isCompact ? (
        <>
          <IconButton icon="shuffle" label={t('Shuffle')} onClick={play(true)} />
          <IconButton kind="secondary" icon="play" label={t('Play all')} onClick={play(false)} />
        </>
      ) : (
        <>
          <Button kind="primary" small icon="play" onClick={play(false)}>
            {t('Play all')}
          </Button>
          <Button small icon="shuffle" onClick={play(true)}>
            {t('Shuffle')}
          </Button>
        </>
      )}
      <MoreButton
        label={t('More for all of these')}
        onClick={() => openMenu({ title, tracks: tracks(), keepsTracks, extras })}
      />
      {menu}
    </div>
  );
}
