import { OPRA_URL, type PresetCredit } from '../../core/headphones/catalogue';
import { type Headphones, wearHeadphones } from '../../platform/audio/headphone-pairs';
import { loadModels, withPreset } from '../../platform/audio/headphone-presets';
import { t } from '../../platform/language/words';
import { rich, Select, useLoaded } from '../kit';
import { OutsideLink } from './opra-credit';
import './headphones.css';

const labelOf = ({ author, details }: PresetCredit) =>
  [author, details.replaceAll('_', ' ')].filter(Boolean).join(': ');

/** The author stands above OPRA, and larger, as OPRA asks. */
export function PresetAuthor({ preset: { author, details, link } }: { preset: PresetCredit }) {
  return (
    <p class="headphones-author">
      <strong>
        {rich(t('Preset by <author>{author}</author>', { author }), {
          author: (text) => (link?.startsWith('https://') ? <OutsideLink href={link}>{text}</OutsideLink> : text),
        })}
      </strong>
      <span class="small muted">
        {details && `${details.replaceAll('_', ' ')}. `}
        {rich(t('From <a>OPRA</a>, with its level matched.'), {
          a: (text) => <OutsideLink href={OPRA_URL}>{text}</OutsideLink>,
        })}
      </span>
    </p>
  );
}

/** The model's other presets. Choosing one plays it at once. */
export function PresetChoice({ pair }: { pair: Headphones }) {
  const model = useLoaded(loadModels, []).value?.find(({ name }) => name === pair.preset?.model);
  if (!model || !pair.preset) return null;
  const chosen = labelOf(pair.preset);
  const alike = model.presets.filter((preset) => labelOf(preset) === chosen);
  const current = alike.find((preset) => withPreset(pair, model, preset).eqText === pair.eqText);
  const options = model.presets.map((preset, value) => ({ value, label: labelOf(preset) }));
  // A later list may have changed or dropped the preset that was kept.
  if (!current) options.unshift({ value: -1, label: t('{preset} (as you saved it)', { preset: chosen }) });
  if (options.length < 2) return null;
  return (
    <Select
      label={t('Preset')}
      value={current ? model.presets.indexOf(current) : -1}
      options={options}
      onChange={(index) => index >= 0 && wearHeadphones(withPreset(pair, model, model.presets[index]))}
    />
  );
}
