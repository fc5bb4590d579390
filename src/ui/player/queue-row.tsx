import type { ComponentChildren } from 'preact';
import { clockText, type Track } from '../../core/music/track';
import { artistText } from '../../platform/language/stored-names';
import { Icon } from '../kit';
import { TrackCover } from '../library/cover-art';
import { facts } from '../library/words';
import './queue-row.css';

interface Props {
  track: Track;
  /** Where the part of its title begins that tells it from the others. What is before that is cut short first. */
  tellingStart: number;
  isCurrent: boolean;
  onPlay(): void;
  /** Buttons at the end of the row. */
  children: ComponentChildren;
}

export function QueueRow({ track, tellingStart, isCurrent, onPlay, children }: Props) {
  const { title, artist, durationSeconds } = track;
  return (
    <div class="library-row player-queue-row">
      <button type="button" aria-current={isCurrent} onClick={onPlay}>
        <TrackCover track={track} />
        <span class="row-text library-lines">
          <span class="player-queue-title" dir="auto">
            {tellingStart > 0 && <span>{title.slice(0, tellingStart)}</span>}
            <span>{title.slice(tellingStart)}</span>
          </span>
          <span class="muted small numeric">
            {facts(durationSeconds > 0 && clockText(durationSeconds), artistText(artist))}
          </span>
        </span>
        <span class="library-row-end">{isCurrent && <Icon name="wave" />}</span>
      </button>
      {children}
    </div>
  );
}
