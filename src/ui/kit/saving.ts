import { offerToSave, offerToShare, type SaveOutcome } from '../../platform/device/save-file';
import { t } from '../../platform/language/words';
import { toast } from './toast';

/** Says only what is known. */
function told(outcome: SaveOutcome, file: File): SaveOutcome {
  if (outcome === 'needs-tap') {
    toast(t('{name} is ready, but not saved yet.', { name: file.name }), {
      action: { label: t('Save'), run: () => saveFile(file) },
    });
  }
  if (outcome === 'cancelled') toast(t('{name} was not saved.', { name: file.name }));
  if (outcome === 'impossible')
    toast(t('{name} was not saved: this device offers no way to. Try again after a restart.', { name: file.name }));
  return outcome;
}

/** The one way to give the listener a file. It tells them itself if that did not happen. */
export const saveFile = async (file: File): Promise<SaveOutcome> => told(await offerToSave(file), file);

export const shareFile = async (file: File): Promise<SaveOutcome> => told(await offerToShare(file), file);
