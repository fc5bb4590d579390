import { HRIR_FILE_LIMIT_BYTES, type HrirSet } from '../measured/hrir-set';
import { measuredSetOf, readHrirFile } from '../measured/import';
import type { MeasuredSet } from '../measured/measured-set';
import { readInput } from './files';

export function readHrirs(path: string): Promise<HrirSet> {
  return readInput(path, HRIR_FILE_LIMIT_BYTES, readHrirFile);
}

/** A SOFA file, or a WAV from Impulcifer or HeSuVi, as a profile stores it. */
export async function readMeasuredFile(path: string): Promise<MeasuredSet> {
  return measuredSetOf(await readHrirs(path));
}
