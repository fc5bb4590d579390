import { signal } from '@preact/signals';
import { isMuted, volume } from '../../platform/audio/volume';
import { t } from '../../platform/language/words';
import { IconButton, isWide } from '../kit';
import { percentText } from '../kit/units';
import { Volume } from './controls';

/** Once it has been used it stays, so that it does not vanish from under a finger at full volume. */
const isKept = signal(false);

/** A phone has buttons for its volume, so a narrow window shows Auricle's own only when it is down. */
export function VolumeStrip() {
  const isFull = !isMuted.value && volume.value === 1;
  if (isWide.value || (isFull && !isKept.value)) return null;
  return (
    <div class="player-volume-strip small" onInput={() => (isKept.value = true)}>
      <Volume />
      <span class="numeric" aria-hidden="true">
        {isMuted.value ? t('Muted') : percentText(volume.value)}
      </span>
      {isFull && <IconButton icon="close" label={t('Hide the volume')} onClick={() => (isKept.value = false)} />}
    </div>
  );
}
