/** From the bytes of a file of measured responses to what a profile stores. */

import { isHdf5 } from '../formats/hdf5';
import { InputError } from '../formats/input-error';
import { refusePastSize } from '../formats/json';
import { message } from '../formats/message';
import { HRIR_FILE_LIMIT_BYTES, type HrirSet } from './hrir-set';
import type { MeasuredSet } from './measured-set';
import { measurementOf } from './measurement';
import { packMeasurements } from './packing';
import { readSofa } from './sofa';
import { readSpeakerWav } from './speaker-wav';
import { withoutStrayItds } from './stray-itds';
import { type UsableHrirs, usableHrirs } from './usable-hrirs';

/** The content tells the kind, since phones often lose a file's extension. */
export async function readHrirFile(bytes: Uint8Array): Promise<UsableHrirs> {
  refusePastSize(message('what.file', 'The file'), bytes.length, HRIR_FILE_LIMIT_BYTES);
  if (bytes.length === 0) throw new InputError(message('file.empty', 'The file is empty. Choose another file.'));
  if (isHdf5(bytes)) return usableHrirs(await readSofa(bytes));
  if (String.fromCharCode(...bytes.subarray(8, 12)) === 'WAVE') return usableHrirs(readSpeakerWav(bytes));
  throw new InputError(
    message(
      'measured.unknownFile',
      'This is neither a SOFA nor a WAV file. Choose a .sofa file, or a .wav from Impulcifer or HeSuVi.',
    ),
  );
}

export function measuredSetOf({ hrirs, sampleRateHz }: HrirSet, onProgress?: (share: number) => void): MeasuredSet {
  const measurements = hrirs.map((hrir, index) => {
    if (index % 100 === 0) onProgress?.(index / hrirs.length);
    return measurementOf(hrir, sampleRateHz);
  });
  return packMeasurements(withoutStrayItds(measurements), sampleRateHz / 2);
}
