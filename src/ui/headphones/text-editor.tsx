import { useMemo } from 'preact/hooks';
import { InputError, isInputError } from '../../core/formats/input-error';
import { decodeText } from '../../core/formats/text';
import { devicesOf, LARGEST_EQ_BYTES } from '../../core/headphones/eq-commands';
import type { Headphones } from '../../platform/audio/headphone-pairs';
import { LONGEST_NAME } from '../../platform/audio/headphone-presets';
import { FileButton, Notice, readFile, Select, TextField, useTask } from '../kit';

const EXAMPLE = 'Preamp: -4 dB\nFilter 1: ON PK Fc 2500 Hz Gain -3 dB Q 1.4';

/** AutoEq names its files after the headphones. */
const nameOf = (file: File) =>
  file.name
    .replace(/(\s*(Parametric|Graphic|FixedBand)EQ)?\.\w+$/i, '')
    .replaceAll('_', ' ')
    .slice(0, LONGEST_NAME);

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
  const opening = useTask();
  const devices = useMemo(() => devicesIn(pair.eqText), [pair.eqText]);

  async function open(file: File) {
    const eqText = decodeText(await readFile(file, 'The EQ file', LARGEST_EQ_BYTES));
    if (!eqText.trim()) throw new InputError('The EQ file is empty. Choose another.');
    onChange({ eqText, name: pair.name || nameOf(file) });
  }

  return (
    <>
      <TextField
        label="EQ text"
        multiline
        rows={4}
        spellcheck={false}
        value={pair.eqText}
        placeholder={EXAMPLE}
        hint="Paste it from AutoEq, squig.link, Equalizer APO or REW, or open a file from Peace or Poweramp."
        error={error}
        onInput={(eqText) => onChange({ eqText })}
      />
      {devices.length > 0 && (
        <Select
          label="Device"
          value={devices.find((device) => device === pair.device) ?? ''}
          options={[
            { value: '', label: 'Choose…', disabled: true },
            ...devices.map((value) => ({ value, label: value })),
          ]}
          onChange={(device) => onChange({ device })}
        />
      )}
      <FileButton small icon="file" busy={opening.busy} onFiles={([file]) => opening.run(() => open(file))}>
        Open an EQ file
      </FileButton>
      {opening.error && <Notice tone="error">{opening.error}</Notice>}
    </>
  );
}
