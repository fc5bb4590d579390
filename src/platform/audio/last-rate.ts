/** The device's sample rate at the last page load. It is not a setting, as a backup goes to other devices. */
import { logError } from '../errors/log';

const KEY = 'auricle-sample-rate';

export function lastRateHz(): number | undefined {
  try {
    return Number(localStorage.getItem(KEY)) || undefined;
  } catch (error) {
    logError('reading the last sample rate', error);
    return undefined;
  }
}

export function noteRate(sampleRateHz: number): void {
  try {
    if (sampleRateHz !== lastRateHz()) localStorage.setItem(KEY, `${sampleRateHz}`);
  } catch (error) {
    // Without storage, the next page load's filters wait for its first tap.
    logError('noting the sample rate', error);
  }
}
