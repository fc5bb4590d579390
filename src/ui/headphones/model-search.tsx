import { useMemo, useState } from 'preact/hooks';
import type { HeadphoneModel } from '../../core/headphones/catalogue';
import { searchHeadphones } from '../../core/headphones/search';
import { hasPresets, LONGEST_NAME, loadModels } from '../../platform/audio/headphone-presets';
import { plural, t } from '../../platform/language/words';
import { announce, Busy, Failure, List, Notice, Row, TextField, useLoaded } from '../kit';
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

function authorsText({ presets: [{ author }, ...others] }: HeadphoneModel): string {
  if (others.length === 0) return t('Preset by {author}', { author });
  return plural(others.length, 'Preset by {author}, and {count} more', 'Preset by {author}, and {count} more', {
    author,
  });
}

export function ModelSearch({ startWith = '', onModel, onUnlisted, unlistedDetail }: Props) {
  const [query, setQuery] = useState(startWith);
  const { value: models, busy, error, retry } = useLoaded(loadModels, []);
  const name = query.trim();
  const found = useMemo(() => searchHeadphones(models ?? [], name, SHOWN_COUNT), [models, name]);
  const [first] = found.models;
  const choose = (model: HeadphoneModel) => {
    onModel(model);
    announce(t('{name} chosen.', { name: model.name }));
  };
  const outcome = !first
    ? t('No headphones have that name.')
    : found.isNear
      ? t('Nothing has that name. These are close:')
      : '';
  return (
    <>
      <TextField
        label={t('Make and model')}
        type="search"
        value={query}
        maxLength={LONGEST_NAME}
        placeholder={t('Such as Sony WH-1000XM5')}
        spellcheck={false}
        enterKeyHint="search"
        onInput={setQuery}
        onKeyDown={({ key }) => key === 'Enter' && found.exact && choose(found.exact)}
      />
      {!hasPresets && <Notice>{t('This copy of Auricle was built without its list of headphones.')}</Notice>}
      {busy && name && <Busy label={t('Fetching the list of headphones')} />}
      <Failure error={error} retry={retry} />
      <p class={outcome && name && models?.length ? 'small muted' : 'visually-hidden'} role="status">
        {name && models?.length
          ? outcome || plural(found.models.length, '{count} model listed.', '{count} models listed.')
          : ''}
      </p>
      {name && !busy && (
        <List>
          {found.models.map((model) => (
            <Row key={model.name} title={model.name} detail={authorsText(model)} onClick={() => choose(model)} />
          ))}
          {!found.exact && (
            <Row title={t('Mine are not listed')} detail={unlistedDetail} onClick={() => onUnlisted(name)} />
          )}
        </List>
      )}
      {hasPresets && <OpraCredit />}
    </>
  );
}
