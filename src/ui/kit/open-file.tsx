import { signal } from '@preact/signals';
import { t } from '../../platform/language/words';
import { FileButton } from './button';

/** For `ui/open`, which knows every screen that takes a file, and so cannot be imported by one. */
export const chosenFiles = signal<File[]>();

/** The one button for any kind of file. It names no types, as iOS greys out those that it does not know. */
export function OpenFileButton({ isMain = false }) {
  return (
    <FileButton
      kind={isMain ? 'primary' : 'secondary'}
      small={!isMain}
      icon="file"
      onFiles={(files) => (chosenFiles.value = files)}
    >
      {t('Open a file')}
    </FileButton>
  );
}
