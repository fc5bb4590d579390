import { useMemo } from 'preact/hooks';
import { isInputError } from '../../core/formats/input-error';
import { devicesOf } from '../../core/headphones/eq-commands';
import type { Headphones } from '../../platform/audio/headphone-pairs';
import { t } from '../../platform/language/words';
import { OpenFileButton, Select, TextField } from '../kit';

const EXAMPLE = 'Preamp: -4 dB\nFilter 1: ON PK Fc 2500 Hz Gain -3 dB Q 1.4';

/** A text that cannot be read has its error shown by the field. */
function devicesIn(eqText: string): string[] {
  try {
    return devicesOf(eqText);
  } catch (error) {
    if (!isInputError(error)) throw error;
    return [];
  }
}

interface Props {
  pair: Headphones;
  error?: string;
  onChange(part: Partial<Headphones>): void;
}

export function TextEditor({ pair, error, onChange }: Props) {
  const devices = useMemo(() => devicesIn(pair.eqText), [pair.eqText]);

  return (
    <>
      <TextField
        label={t('EQ text')}
        multiline
        rows={4}
        spellcheck={false}
        value={pair.eqText}
        placeholder={EXAMPLE}
        hint={t('Paste it from AutoEq, squig.link, Equalizer APO or REW, or open a file from Peace or Poweramp.')}
        error={error}
        onInput={(eqText) => onChange({ eqText })}
      />
      {devices.length > 0 && (
        <Select
          label={t('Device')}
          value={devices.find((device) => device === pair.device) ?? ''}
          options={[
            { value: '', label: t('Choose…'), disabled: true },
            ...devices.map((value) => ({ value, label: value })),
          ]}
          onChange={(device) => onChange({ device })}
        />
      )}
      <OpenFileButton />
    </>
  );
}
