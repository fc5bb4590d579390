import { LEVELLINGS, type Levelling } from '../../core/music/loudness';
import { locale, plural, t } from '../../platform/language/words';
import { otherTab } from '../../platform/other-tab/other-tab';
import { currentTrack, levelling, player } from '../../platform/player/now-playing';
import type { SleepTime } from '../../platform/player/state';
import { Menu, MenuItem, Sheet, toast } from '../kit';
import { signedDbText } from '../kit/units';

const SLEEP_MINUTES = [5, 15, 30, 45, 60, 90];

/** The time of day and not a countdown, which would have to be drawn again and again. */
export function sleepText(): string | undefined {
  const atMs = player.sleepTime.value;
  if (typeof atMs !== 'number') return atMs && t('After this track');
  return t('Until {time}', {
    time: new Date(atMs).toLocaleTimeString(locale(), { hour: 'numeric', minute: '2-digit' }),
  });
}

export function SleepSheet({ onClose }: { onClose(): void }) {
  const choose = (minutes: SleepTime, words: string) => () => {
    player.sleepAfter(minutes);
    toast(words);
    onClose();
  };
  return (
    <Sheet open title={t('Sleep timer')} onClose={onClose}>
      <Menu>
        {SLEEP_MINUTES.map((minutes) => (
          <MenuItem
            key={minutes}
            label={plural(minutes, '{count} minute', '{count} minutes')}
            onClick={choose(
              minutes,
              plural(
                minutes,
                'The music will fade out in {count} minute.',
                'The music will fade out in {count} minutes.',
              ),
            )}
          />
        ))}
        {otherTab.value === 'off' && (
          <MenuItem
            label={t('At the end of this track')}
            onClick={choose('after track', t('The music will stop after this track.'))}
          />
        )}
      </Menu>
      {sleepText() && (
        <Menu>
          <MenuItem
            icon="close"
            label={t('Turn the timer off')}
            detail={sleepText()}
            onClick={choose(undefined, t('The timer is off.'))}
          />
        </Menu>
      )}
    </Sheet>
  );
}

export const LEVELLING_WORDS: Record<Levelling, [name: string, detail: string]> = {
  auto: [t('Automatic'), t('By album, and by track when shuffled')],
  track: [t('By track'), t('Every track is as loud as the next')],
  album: [t('By album'), t('An album’s quiet tracks stay quiet')],
  off: [t('Off'), t('Each file plays as it was made')],
};

export function LevellingSheet({ onClose }: { onClose(): void }) {
  const track = currentTrack.value;
  return (
    <Sheet open title={t('Even out loudness')} onClose={onClose}>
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
        {t('It follows the ReplayGain or R128 tags in your files.')}{' '}
        {track &&
          (track.loudness
            ? t('This track plays at {level}.', { level: signedDbText(player.levellingGainDb(track)) })
            : t('This track has none.'))}
      </p>
    </Sheet>
  );
}
