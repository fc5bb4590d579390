import { inEnglish } from '../core/formats/message';
import { HRIR_FILE_LIMIT_BYTES } from '../core/measured/hrir-set';
import { measuredSetOf, readHrirFile } from '../core/measured/import';
import type { MeasuredSet } from '../core/measured/measured-set';
import type { UsableHrirs } from '../core/measured/usable-hrirs';
import { noteAbout, readInput } from './files';

export function readHrirs(path: string): Promise<UsableHrirs> {
  return readInput(path, HRIR_FILE_LIMIT_BYTES, readHrirFile);
}

/** Also says what was left out or set right. */
export async function readHrirsAloud(path: string, onNote = noteAbout(path)): Promise<UsableHrirs> {
  const file = await readHrirs(path);
  if (file.notes.length > 0) onNote(file.notes.map(inEnglish).join(' '));
  return file;
}

/** A SOFA file, or a WAV from Impulcifer or HeSuVi, as a profile stores it. */
export async function readMeasuredFile(path: string, onNote?: (note: string) => void): Promise<MeasuredSet> {
  return measuredSetOf(await readHrirsAloud(path, onNote));
}
