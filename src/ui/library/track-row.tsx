import type { ComponentChildren } from 'preact';
import { clockText, type Track } from '../../core/music/track';
import { artistText } from '../../platform/language/stored-names';
import { t } from '../../platform/language/words';
import { favouriteIds } from '../../platform/library/playlists';
import { isInReach } from '../../platform/library/reach';
import { Icon } from '../kit';
import { TrackCover } from './cover-art';
import { HEART } from './icons';
import { ServerMark } from './server-status';
import { facts } from './words';

const LAYOUT_NAMES: Record<number, string> = { 5: '5.0', 6: '5.1', 7: '6.1', 8: '7.1' };

interface Props {
  track: Track;
  isCurrent: boolean;
  /** Within an album, its number stands in place of the cover, and the album's own artist goes unsaid. */
  inAlbum?: { number: string; artist: string };
  onPlay(): void;
  /** Buttons at the end of the row. */
  children?: ComponentChildren;
}

export function TrackRow({ track, isCurrent, inAlbum, onPlay, children }: Props) {
  const { id, title, artist, album, durationSeconds, channelCount } = track;
  const byline = facts(
    artist !== inAlbum?.artist && artistText(artist),
    track.ambisonicOrder ? t('Ambisonics') : channelCount === 4 ? t('Quad') : LAYOUT_NAMES[channelCount],
  );
  const isDimmed = !isInReach(track);
  return (
    <div class="library-row" data-numbered={inAlbum !== undefined} data-dimmed={isDimmed}>
      <button type="button" aria-current={isCurrent} onClick={onPlay}>
        {inAlbum ? (
          <span class="library-number muted numeric" aria-hidden="true">
            {isCurrent ? <Icon name="wave" /> : inAlbum.number}
          </span>
        ) : (
          <TrackCover track={track} />
        )}
        <span class="row-text library-lines">
          <span dir="auto">{title}</span>
          {isDimmed && <span class="visually-hidden">{t('Not available now.')}</span>}
          {byline && <span class="muted small">{byline}</span>}
        </span>
        {!inAlbum && <span class="library-row-album muted small">{album}</span>}
        <span class="library-row-end muted small numeric">
          {isCurrent && !inAlbum && <Icon name="wave" />}
          {track.origin?.kind === 'server' && <ServerMark />}
          {favouriteIds.value.has(id) && (
            <span class="library-loved" role="img" aria-label={t('Favourite')}>
              <Icon name={HEART} />
            </span>
          )}
          {durationSeconds > 0 && <span class="library-row-time">{clockText(durationSeconds)}</span>}
        </span>
      </button>
      {children}
    </div>
  );
}
