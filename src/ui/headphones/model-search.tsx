import { useMemo, useState } from 'preact/hooks';
import type { HeadphoneModel } from '../../core/headphones/catalogue';
import { searchHeadphones } from '../../core/headphones/search';
import { hasPresets, LONGEST_NAME, loadModels } from '../../platform/audio/headphone-presets';
import { announce, Busy, countOf, Failure, List, Notice, Row, TextField, useLoaded } from '../kit';
import { OpraCredit } from './opra-credit';
import './headphones.css';

const SHOWN_COUNT = 8;

interface Props {
  startWith?: string;
  onModel(model: HeadphoneModel): void;
  onUnlisted(name: string): void;
  /** What follows if they are not listed. */
  unlistedDetail: string;
}

export function ModelSearch({ startWith = '', onModel, onUnlisted, unlistedDetail }: Props) {
  const [query, setQuery] = useState(startWith);
  const { value: models, busy, error, retry } = useLoaded(loadModels, []);
  const name = query.trim();
  const found = useMemo(() => searchHeadphones(models ?? [], name, SHOWN_COUNT), [models, name]);
  const [first] = found.models;
  const choose = (model: HeadphoneModel) => {
    onModel(model);
    announce(`${model.name} chosen.`);
  };
  const outcome = !first
    ? 'No headphones have that name.'
    : found.isNear
      ? 'Nothing has that name. These are close:'
      : '';
  return (
    <>
      <TextField
        label="Make and model"
        type="search"
        value={query}
        maxLength={LONGEST_NAME}
        placeholder="Such as Sony WH-1000XM5"
        spellcheck={false}
        enterKeyHint="search"
        onInput={setQuery}
        onKeyDown={({ key }) => key === 'Enter' && found.exact && choose(found.exact)}
      />
      {!hasPresets && <Notice>This copy of Auricle was built without its list of headphones.</Notice>}
      {busy && name && <Busy label="Fetching the list of headphones" />}
      <Failure error={error} retry={retry} />
      <p class={outcome && name && models?.length ? 'small muted' : 'visually-hidden'} role="status">
        {name && models?.length ? outcome || `${countOf(found.models.length, 'model')} listed.` : ''}
      </p>
      {name && !busy && (
        <List>
          {found.models.map((model) => (
            <Row
              key={model.name}
              title={model.name}
              detail={`Preset by ${model.presets[0].author}${model.presets.length > 1 ? `, and ${model.presets.length - 1} more` : ''}`}
              onClick={() => choose(model)}
            />
          ))}
          {!found.exact && <Row title="Mine are not listed" detail={unlistedDetail} onClick={() => onUnlisted(name)} />}
        </List>
      )}
      {hasPresets && <OpraCredit />}
    </>
  );
}
