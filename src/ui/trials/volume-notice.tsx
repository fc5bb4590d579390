import { useState } from 'preact/hooks';
import { isMuted, setVolume, volume } from '../../platform/audio/volume';
import { t } from '../../platform/language/words';
import { Notice, Slider } from '../kit';

/** 52 dB down. */
const NEARLY_OFF = 0.05;

/** Test sounds follow the music's volume, whose own control is on another screen. */
export function VolumeNotice() {
  const place = isMuted.value ? 0 : volume.value;
  // The slider stays once it is shown, and nothing moves while a finger is on it.
  const [wasOff] = useState(place < NEARLY_OFF);
  const [isOff, setOff] = useState(wasOff);
  if (!wasOff) return null;
  return (
    <>
      {isOff && <Notice tone="warning">{t('Auricle’s volume is off or very low.')}</Notice>}
      <Slider
        label={t('Volume')}
        value={Math.round(100 * place)}
        min={0}
        max={100}
        format={(percent) => t('{percent}%', { percent })}
        onInput={(percent) => setVolume(percent / 100)}
        onCommit={(percent) => setOff(percent < 100 * NEARLY_OFF)}
      />
    </>
  );
}
