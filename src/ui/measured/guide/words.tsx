import type { ComponentChildren } from 'preact';
import { FAULTS, type Fault } from '../../../core/recording/faults';
import { DOUBTFUL_HEAD_NOTE, type headShadowOf } from '../../../core/recording/head-shadow';
import { nodText, type Posture, turnText } from '../../../core/recording/posture';
import { quirks } from '../../../platform/device/quirks';
import { t, worded } from '../../../platform/language/words';
import { Notice, rich } from '../../kit';
import '../measured.css';

export function FaultNotice({ fault, actions }: { fault: Fault; actions?: ComponentChildren }) {
  const [cause, advice] = FAULTS[fault].map(worded);
  return (
    <Notice tone="warning" title={worded(cause)} actions={actions}>
      {worded(advice)}
    </Notice>
  );
}

export function HeadNotice({ shadow }: { shadow: ReturnType<typeof headShadowOf> }) {
  if (shadow === 'missing') return <FaultNotice fault="no-head" />;
  return shadow ? <Notice tone="warning">{worded(DOUBTFUL_HEAD_NOTE)}</Notice> : null;
}

export function BluetoothNotice() {
  if (!quirks().isIos) return null;
  return (
    <Notice tone="warning" title={t('Do not use Bluetooth')}>
      {t(
        'While this device records, it plays through Bluetooth at call quality, with no treble. Use a cable, or its own loudspeaker.',
      )}
    </Notice>
  );
}

export function SeatingSteps() {
  return (
    <ol class="measured-steps">
      <li>{t('Wrap the microphone in a piece of foam earplug, and tie your hair back.')}</li>
      <li>{t('Seat it at the opening of the ear canal, facing out and level with its rim.')}</li>
      <li>
        {rich(
          t(
            '<b>Never push it in further.</b> Keep it easy to pull out, and stop if it hurts. Do not measure an ear that is sore or infected.',
          ),
          { b: (text) => <strong>{text}</strong> },
        )}
      </li>
      <li>{t('Tape the wire to your neck, so that turning does not move it.')}</li>
    </ol>
  );
}

export const postureText = (posture: Posture): string =>
  t('{turn}. {nod}.', { turn: turnText(posture), nod: nodText(posture) });

export const ROOM_ADVICE = t(
  'Stand the loudspeaker at ear height, about 1 m away, in a quiet room. Keep it and yourself a metre from walls and tables. Of a stereo pair, only the left one sounds.',
);

export const EAR_CHOICES = [
  { value: undefined, label: t('Both ears') },
  { value: 'left', label: t('Left ear') },
  { value: 'right', label: t('Right ear') },
] as const;
