import { LEVELLINGS, type Levelling } from '../../core/music/loudness';
import { otherTab } from '../../platform/other-tab/other-tab';
import { currentTrack, levelling, player } from '../../platform/player/now-playing';
import type { SleepTime } from '../../platform/player/state';
import { Menu, MenuItem, Sheet, toast } from '../kit';
import { signedDbText } from '../kit/units';

const SLEEP_MINUTES = [5, 15, 30, 45, 60, 90];

/** The time of day and not a countdown, which would have to be drawn again and again. */
export function sleepText(): string | undefined {
  const atMs = player.sleepTime.value;
  if (typeof atMs !== 'number') return atMs && 'After this track';
  return `Until ${new Date(atMs).toLocaleTimeString(undefined, { hour: 'numeric', minute: '2-digit' })}`;
}

export function SleepSheet({ onClose }: { onClose(): void }) {
  const choose = (minutes: SleepTime, words: string) => () => {
    player.sleepAfter(minutes);
    toast(words);
    onClose();
  };
  return (
    <Sheet open title="Sleep timer" onClose={onClose}>
      <Menu>
        {SLEEP_MINUTES.map((minutes) => (
          <MenuItem
            key={minutes}
            label={`${minutes} minutes`}
            onClick={choose(minutes, `The music will fade out in ${minutes} minutes.`)}
          />
        ))}
        {otherTab.value === 'off' && (
          <MenuItem
            label="At the end of this track"
            onClick={choose('after track', 'The music will stop after this track.')}
          />
        )}
      </Menu>
      {sleepText() && (
        <Menu>
          <MenuItem
            icon="close"
            label="Turn the timer off"
            detail={sleepText()}
            onClick={choose(undefined, 'The timer is off.')}
          />
        </Menu>
      )}
    </Sheet>
  );
}

export const LEVELLING_WORDS: Record<Levelling, [name: string, detail: string]> = {
  auto: ['Automatic', 'By album, and by track when shuffled'],
  track: ['By track', 'Every track is as loud as the next'],
  album: ['By album', 'An album’s quiet tracks stay quiet'],
  off: ['Off', 'Each file plays as it was made'],
};

export function LevellingSheet({ onClose }: { onClose(): void }) {
  const track = currentTrack.value;
  return (
    <Sheet open title="Even out loudness" onClose={onClose}>
      <Menu>
        {LEVELLINGS.map((each) => {
          const [name, detail] = LEVELLING_WORDS[each];
          return (
            <MenuItem
              key={each}
              label={name}
              detail={detail}
              isChosen={each === levelling.value}
              onClick={() => levelling.set(each)}
            />
          );
        })}
      </Menu>
      <p class="muted small">
        It follows the ReplayGain or R128 tags in your files.{' '}
        {track &&
          (track.loudness
            ? `This track plays at ${signedDbText(player.levellingGainDb(track))}.`
            : 'This track has none.')}
      </p>
    </Sheet>
  );
}
