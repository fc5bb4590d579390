import type { ComponentChildren } from 'preact';
import { FAULTS, type Fault } from '../../../core/recording/faults';
import { DOUBTFUL_HEAD_NOTE, type headShadowOf } from '../../../core/recording/head-shadow';
import { quirks } from '../../../platform/device/quirks';
import { Notice } from '../../kit';
import '../measured.css';

export function FaultNotice({ fault, actions }: { fault: Fault; actions?: ComponentChildren }) {
  const [cause, advice] = FAULTS[fault];
  return (
    <Notice tone="warning" title={cause} actions={actions}>
      {advice}
    </Notice>
  );
}

export function HeadNotice({ shadow }: { shadow: ReturnType<typeof headShadowOf> }) {
  if (shadow === 'missing') return <FaultNotice fault="no-head" />;
  return shadow ? <Notice tone="warning">{DOUBTFUL_HEAD_NOTE}</Notice> : null;
}

export function BluetoothNotice() {
  if (!quirks().isIos) return null;
  return (
    <Notice tone="warning" title="Do not use Bluetooth">
      While this device records, it plays through Bluetooth at call quality, with no treble. Use a cable, or its own
      loudspeaker.
    </Notice>
  );
}

export function SeatingSteps() {
  return (
    <ol class="measured-steps">
      <li>Wrap the microphone in a piece of foam earplug, and tie your hair back.</li>
      <li>Seat it at the opening of the ear canal, facing out and level with its rim.</li>
      <li>
        <strong>Never push it in further.</strong> Keep it easy to pull out, and stop if it hurts. Do not measure an ear
        that is sore or infected.
      </li>
      <li>Tape the wire to your neck, so that turning does not move it.</li>
    </ol>
  );
}

export const ROOM_ADVICE =
  'Stand the loudspeaker at ear height, about 1 m away, in a quiet room. Keep it and yourself a metre from walls and tables. Of a stereo pair, only the left one sounds.';

export const EAR_CHOICES = [
  { value: undefined, label: 'Both ears' },
  { value: 'left', label: 'Left ear' },
  { value: 'right', label: 'Right ear' },
] as const;
