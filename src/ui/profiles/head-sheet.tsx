import { useState } from 'preact/hooks';
import { HAT_SIZES } from '../../core/formats/hat-size';
import { LENGTH_UNITS, type LengthUnit, MM_PER_UNIT, parseLengthMm } from '../../core/formats/length';
import { HEAD_LIMITS_MM, type HeadSizes } from '../../core/hrtf/head-sizes';
import { inUse } from '../../core/profile/in-use';
import { locale, t } from '../../platform/language/words';
import { type ProfileEntry, updateProfile } from '../../platform/storage/profiles';
import { FormSheet, messageOf, Notice, Segmented, Select, TextField } from '../kit';
import { limitOf } from './summary';

const SIZES = [
  { key: 'circumferenceMm', label: t('Circumference'), hint: t('Around the head, just above the eyebrows and ears.') },
  { key: 'widthMm', label: t('Width'), hint: t('Straight across, from in front of one ear to the other.') },
  { key: 'depthMm', label: t('Depth'), hint: t('From the forehead straight to the back of the head.') },
] as const;

type Texts = Partial<Record<keyof HeadSizes, string>>;

const UNITS = LENGTH_UNITS.map((unit) => ({ value: unit, label: unit === 'in' ? t('inches') : unit }));
const HATS = [
  { value: 0, label: t('Choose…') },
  ...HAT_SIZES.map((hat) => ({ value: hat.circumferenceMm, label: hat.label })),
];

const inUnit = (lengthMm: number, unit: LengthUnit): string =>
  (lengthMm / MM_PER_UNIT[unit]).toLocaleString(locale(), { maximumSignificantDigits: 3 });

export function describeHead(head: HeadSizes): string {
  const words = {
    circumferenceMm: (length: string) => t('{length} cm around', { length }),
    widthMm: (length: string) => t('{length} cm wide', { length }),
    depthMm: (length: string) => t('{length} cm deep', { length }),
    heightMm: (length: string) => t('{length} cm high', { length }),
  };
  const sizes = Object.entries(words).flatMap(([key, textOf]) => {
    const lengthMm = head[key as keyof HeadSizes];
    return lengthMm ? [textOf(inUnit(lengthMm, 'cm'))] : [];
  });
  return (
    new Intl.ListFormat(locale(), { type: 'unit', style: 'short' }).format(sizes) ||
    (head.faceWidthMm ? t('A rough guess from the camera') : '')
  );
}

function textsOf(head: HeadSizes, unit: LengthUnit): Texts {
  return Object.fromEntries(SIZES.flatMap(({ key }) => (head[key] ? [[key, inUnit(head[key], unit)]] : [])));
}

function readSizes(texts: Texts, unit: LengthUnit): { sizes: HeadSizes; errors: Texts } {
  const sizes: HeadSizes = {};
  const errors: Texts = {};
  for (const { key, label } of SIZES) {
    const text = texts[key]?.trim();
    try {
      sizes[key] = text ? parseLengthMm(label, text, unit, HEAD_LIMITS_MM[key]) : undefined;
    } catch (error) {
      errors[key] = messageOf(error);
    }
  }
  return { sizes, errors };
}

export function HeadSheet({ entry: { id, profile }, onClose }: { entry: ProfileEntry; onClose(): void }) {
  const [opened] = useState(profile.head);
  const [unit, setUnit] = useState<LengthUnit>('cm');
  const [texts, setTexts] = useState(textsOf(profile.head, unit));
  const [shownErrors, setShownErrors] = useState<Texts>({});
  const [converted, setConverted] = useState({ texts, sizes: profile.head });
  const { sizes, errors } = readSizes(texts, unit);
  // A size that was only rounded for showing keeps its exact value.
  for (const { key } of SIZES) if (texts[key] === converted.texts[key]) sizes[key] = converted.sizes[key];

  function enter(changed: Texts) {
    setTexts({ ...texts, ...changed });
    setShownErrors({});
  }
  /** What made sense in the old unit is converted. What did not was probably meant in the new one. */
  function changeUnit(next: LengthUnit) {
    enter(textsOf(sizes, next));
    setConverted({ texts: textsOf(sizes, next), sizes });
    setUnit(next);
  }
  async function save() {
    setShownErrors(errors);
    if (Object.keys(errors).length > 0) return false;
    // Only what was changed here, so that a size given in another tab meanwhile stays.
    const changed = Object.fromEntries(
      SIZES.flatMap(({ key }) => (sizes[key] === opened[key] ? [] : [[key, sizes[key]]])),
    );
    await updateProfile(id, (stored) => ({ ...stored, head: { ...stored.head, ...changed } }));
  }

  const sized = inUse({ ...profile, head: { widthMm: 150 } });
  const limit = limitOf(sized, sized.headSize, profile);
  const hat = HATS.find(({ value }) => Math.abs(value - (sizes.circumferenceMm ?? 0)) < 2);
  return (
    <FormSheet title={t('Head size')} onSave={save} onClose={onClose}>
      <p class="muted small">{t('It sets how much later a sound reaches your far ear. Give any of these, or none.')}</p>
      {limit && <Notice>{limit}</Notice>}
      <Select
        label={t('Hat size')}
        value={hat?.value ?? 0}
        options={HATS}
        onChange={(lengthMm) => enter({ circumferenceMm: lengthMm ? inUnit(lengthMm, unit) : '' })}
      />
      <Segmented label={t('Or measure, in')} value={unit} options={UNITS} onChange={changeUnit} />
      {SIZES.map(({ key, label, hint }) => (
        <TextField
          key={key}
          {...{ label, hint }}
          inputMode="decimal"
          value={texts[key] ?? ''}
          error={shownErrors[key]}
          onInput={(text) => enter({ [key]: text })}
        />
      ))}
    </FormSheet>
  );
}
