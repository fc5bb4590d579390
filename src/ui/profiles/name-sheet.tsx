import { useState } from 'preact/hooks';
import { InputError } from '../../core/formats/input-error';
import { message } from '../../core/formats/message';
import { LONGEST_NAME } from '../../core/profile/profile';
import { t } from '../../platform/language/words';
import { FormSheet, TextField } from '../kit';

interface Props {
  title: string;
  name?: string;
  onSave(name: string): Promise<unknown>;
  onClose(): void;
}

export function NameSheet({ title, name = '', onSave, onClose }: Props) {
  const [text, setText] = useState(name);
  function save() {
    if (text.trim() === '')
      throw new InputError(message('profile.nameMissing', 'Type a name, such as the listener’s.'));
    return onSave(text.trim());
  }
  return (
    <FormSheet title={title} onSave={save} onClose={onClose}>
      <TextField
        label={t('Name')}
        value={text}
        maxLength={LONGEST_NAME}
        autofocus
        enterKeyHint="done"
        onInput={setText}
      />
    </FormSheet>
  );
}
