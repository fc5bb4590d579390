/** The device's sample rate at the last page load. It is not a setting, as a backup goes to other devices. */
const KEY = 'auricle-sample-rate';

export function lastRateHz(): number | undefined {
  try {
    return Number(localStorage.getItem(KEY)) || undefined;
  } catch {
    return undefined;
  }
}

export function noteRate(sampleRateHz: number): void {
  try {
    if (sampleRateHz !== lastRateHz()) localStorage.setItem(KEY, `${sampleRateHz}`);
  } catch {
    // Without storage, the next page load's filters wait for its first tap.
  }
}
