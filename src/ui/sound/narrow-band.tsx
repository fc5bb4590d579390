import { engineStatus } from '../../platform/audio/sound';
import { t } from '../../platform/language/words';
import { Notice } from '../kit';

export function NarrowBandNotice() {
  const { narrowBand, sampleRateHz } = engineStatus.value;
  if (!narrowBand || !sampleRateHz) return null;
  return (
    <Notice tone="warning" title={t('Your headphones are in call mode')}>
      {t(
        'They run at {kilohertz} kHz, which cuts off the treble that tells height and front from back. End any call or recording, reconnect them, then reopen Auricle.',
        { kilohertz: sampleRateHz / 1000 },
      )}
    </Notice>
  );
}
