import { useEffect, useLayoutEffect, useState } from 'preact/hooks';
import type { Profile } from '../../core/profile/profile';
import { auditionedProfile, earsFailure, engineStatus, mode } from '../../platform/audio/sound';
import { logged } from '../../platform/errors/log';
import { t } from '../../platform/language/words';
import { currentTrack, isPaused, player } from '../../platform/player/now-playing';
import { BUILT_IN_TRACK } from '../../platform/player/open-deck';
import { pauseMusic, playMusic } from '../../platform/player/player';
import { hrtfSetFor } from '../../platform/workers/model';
import { Card, IconButton, messageOf, Notice, Segmented } from '../kit';
import { failureText } from './failure-text';
import './compare.css';

/** Call inside the tap that leads to the comparison, before any await, and it opens with the music playing. */
export function startComparing(): void {
  mode.value = 'personal';
  if (isPaused.peek()) playMusic();
}

interface Props {
  /** Keep both objects the same from one render to the next, or the filters are sent again. */
  before: Profile;
  after: Profile;
  labels?: readonly [before: string, after: string];
}

/** Music, with a switch between two profiles. Once it is gone, the profile in use is heard again. */
export function Compare({ before, after, labels = [t('Before'), t('After')] }: Props) {
  const [isAfter, setIsAfter] = useState(true);
  const heard = isAfter ? after : before;
  const { sampleRateHz } = engineStatus.value;

  useLayoutEffect(() => {
    auditionedProfile.value = heard;
  }, [heard]);
  useLayoutEffect(() => {
    mode.value = 'personal';
    // Music plays on behind a locked screen, where nothing would show that the old ears are in use.
    const onVisibility = () => document.hidden && setIsAfter(true);
    document.addEventListener('visibilitychange', onVisibility);
    return () => {
      document.removeEventListener('visibilitychange', onVisibility);
      auditionedProfile.value = undefined;
    };
  }, []);
  // Derived ahead, so that the switch is heard at once. A failure shows when that profile is chosen.
  useEffect(() => {
    if (sampleRateHz)
      for (const profile of [after, before]) hrtfSetFor(profile, sampleRateHz).catch(logged('deriving ears ahead'));
  }, [before, after, sampleRateHz]);

  function choose(chosen: boolean) {
    setIsAfter(chosen);
    startComparing();
  }

  const track = currentTrack.value ?? BUILT_IN_TRACK;
  const failure = failureText.value ?? (earsFailure.value ? messageOf(earsFailure.value) : undefined);
  return (
    <Card class="compare">
      <div class="compare-track">
        <IconButton
          kind="primary"
          icon={isPaused.value ? 'play' : 'pause'}
          label={isPaused.value ? t('Play') : t('Pause')}
          onClick={isPaused.value ? startComparing : pauseMusic}
        />
        <span class="row-text">
          <span>{track.title}</span>
          {player.state.value.kind === 'loading' && <span class="muted small">{t('Starting…')}</span>}
        </span>
      </div>
      <Segmented
        label={t('Listen through')}
        hideLabel
        value={isAfter}
        options={labels.map((label, index) => ({ label, value: index === 1 }))}
        onChange={choose}
      />
      {failure && <Notice tone="error">{failure}</Notice>}
    </Card>
  );
}
