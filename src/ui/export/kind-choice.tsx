import { useId } from 'preact/hooks';
import { t } from '../../platform/language/words';
import type { Kind } from './kinds';

interface Props {
  kinds: Kind[];
  value: Kind['value'];
  onChange(value: Kind['value']): void;
}

export function KindChoice({ kinds, value, onChange }: Props) {
  const name = useId();
  return (
    <fieldset class="field">
      <legend>{t('What is it for?')}</legend>
      <div class="list export-kinds">
        {kinds.map((kind) => (
          <label key={kind.value} class="row row-main">
            <input type="radio" name={name} checked={kind.value === value} onChange={() => onChange(kind.value)} />
            <span class="row-text">
              <span>{kind.label}</span>
              <span class="muted small">{kind.detail}</span>
            </span>
          </label>
        ))}
      </div>
    </fieldset>
  );
}
