import { t } from '../../platform/language/words';
import { connectionType, LOWER_KILOBITS, lowerBitRate } from '../../platform/library/bit-rate';
import { Select } from '../kit';

export function StreamQuality() {
  const when = lowerBitRate.value;
  const knowsConnection = connectionType() !== undefined || when === 'on mobile data';
  const options: { value: typeof when; label: string }[] = [
    { value: 'never', label: t('Original files') },
    ...(knowsConnection ? [{ value: 'on mobile data' as const, label: t('Lower bit rate on mobile data') }] : []),
    { value: 'always', label: t('Lower bit rate') },
  ];
  return (
    <div class="stack">
      <Select label={t('Streaming quality')} value={when} options={options} onChange={lowerBitRate.set} />
      <p class="muted small">
        {t(
          'The lower bit rate is {rate} kbit/s, which uses about 1 MB of data a minute. It plays surround music in stereo, and leaves short gaps between tracks. Music that you keep is always the original.',
          { rate: LOWER_KILOBITS },
        )}
      </p>
    </div>
  );
}
