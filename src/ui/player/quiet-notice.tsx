import { isMuted, setVolume, volume } from '../../platform/audio/volume';
import { isWide } from '../kit';

function turnUp(): void {
  setVolume(1);
}

/** A narrow window has no volume control, and a level set in a wide one, or restored from its backup, must not be a riddle. */
export function QuietNotice() {
  if (isWide.value || (!isMuted.value && volume.value === 1)) return null;
  const unmute = () => {
    isMuted.value = false;
  };
  return (
    <button type="button" class="player-off" onClick={isMuted.value ? unmute : turnUp}>
      <span>{isMuted.value ? 'Muted' : `Auricle’s volume is at ${Math.round(100 * volume.value)}%`}</span>
      <strong>{isMuted.value ? 'Unmute' : 'Turn it up'}</strong>
    </button>
  );
}
