import { offerToSave, offerToShare, type SaveOutcome } from '../../platform/device/save-file';
import { toast } from './toast';

/** Says only what is known. */
function told(outcome: SaveOutcome, file: File): SaveOutcome {
  if (outcome === 'needs-tap') {
    toast(`${file.name} is ready, but not saved yet.`, { action: { label: 'Save', run: () => saveFile(file) } });
  }
  if (outcome === 'cancelled') toast(`${file.name} was not saved.`);
  if (outcome === 'impossible')
    toast(`${file.name} was not saved: this device offers no way to. Try again after a restart.`);
  return outcome;
}

/** The one way to give the listener a file. It tells them itself if that did not happen. */
export const saveFile = async (file: File): Promise<SaveOutcome> => told(await offerToSave(file), file);

export const shareFile = async (file: File): Promise<SaveOutcome> => told(await offerToShare(file), file);
