import { BANDS, bandLines, LARGEST_BAND_DB } from '../../core/headphones/bands';
import { levelledText } from '../../core/headphones/level';
import type { Headphones } from '../../platform/audio/headphone-pairs';
import { t } from '../../platform/language/words';
import { Slider } from '../kit';
import { hertzText, signedDbText } from '../kit/units';

interface Props {
  bandsDb?: number[];
  onChange(part: Pick<Headphones, 'bandsDb' | 'eqText'>): void;
}

export function BandEditor({ bandsDb: given, onChange }: Props) {
  const bandsDb = BANDS.map((_, band) => given?.[band] ?? 0);
  const move = (moved: number[]) => onChange({ bandsDb: moved, eqText: levelledText(bandLines(moved)) });
  return (
    <>
      {BANDS.map(({ name, frequencyHz }, band) => (
        <Slider
          key={frequencyHz}
          label={t('{band}, {frequency}', { band: name, frequency: hertzText(frequencyHz) })}
          min={-LARGEST_BAND_DB}
          max={LARGEST_BAND_DB}
          step={0.5}
          value={bandsDb[band]}
          format={signedDbText}
          onInput={(gainDb) => move(bandsDb.with(band, gainDb))}
        />
      ))}
    </>
  );
}
