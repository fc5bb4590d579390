import { useLayoutEffect } from 'preact/hooks';
import { centredLoop, TEST_LEVEL_DB } from '../../core/walkthrough/sounds';
import { forgetMusic } from '../../platform/audio/music-level';
import { t } from '../../platform/language/words';
import { Button, Slider } from '../kit';
import { NarrowBandNotice } from '../sound/narrow-band';
import { FlowScreen, testLevel } from './flow';
import { Headphones } from './headphones';
import { useSound } from './use-sound';

const { quietest, first, loudest } = TEST_LEVEL_DB;

/** Starts quiet every time, since the phone's own volume may have changed. */
export function LevelStep({ onDone }: { onDone(): void }) {
  useLayoutEffect(() => {
    testLevel.set(Math.min(testLevel.value, first));
    forgetMusic();
  }, []);
  const sound = useSound(centredLoop, 'level', { loop: true });
  const shareOf = (levelDb: number) => (levelDb - quietest) / (loudest - quietest);
  const waveCount = sound.isPlaying ? 0.5 + 2.5 * shareOf(testLevel.value) : 0;
  return (
    <FlowScreen
      title={t('Set the level')}
      lead={t('Make it as loud as someone talking, and no louder.')}
      figure={<Headphones waves={[waveCount, waveCount]} />}
      sound={sound}
      actions={
        <Button kind="primary" onClick={onDone}>
          {t('That’s comfortable')}
        </Button>
      }
    >
      <NarrowBandNotice />
      <div class="listen-low">
        <Slider
          label={t('Level')}
          value={testLevel.value}
          min={quietest}
          max={loudest}
          format={(levelDb) => t('{percent}%', { percent: Math.round(100 * shareOf(levelDb)) })}
          onInput={testLevel.set}
        />
      </div>
    </FlowScreen>
  );
}
