/** Made-up evidence that passes the profile's checks, told apart by a number. */
import { BIN_COUNT } from '../../src/core/hrtf/ears';
import { HEADPHONE_FREQUENCIES_HZ } from '../../src/core/recording/measured-headphones';
import { SAMPLE_TRACE } from '../../src/core/trace/sample-ear';
import { enlarged } from './levels';

const FLAT_DB = Array(BIN_COUNT).fill(0);

export const trialNumbered = (number) => ({
  probe: { lateralDeg: 0, polarDeg: number / 100, leftDb: FLAT_DB, rightDb: FLAT_DB },
  answerPolarDeg: 30,
});
export const trialsFrom = (first, count) => Array.from({ length: count }, (_, index) => trialNumbered(first + index));
export const numbersOf = (trials) => trials.map(({ probe }) => Math.round(100 * probe.polarDeg));

export const traceNumbered = (number) => enlarged(SAMPLE_TRACE, 1 + number / 1e5);
export const photoNumbered = (number) => ({
  bytes: Uint32Array.of(number).buffer,
  type: 'image/jpeg',
  box: [0, 0, 9, 9],
});

/** Headphones with a broad peak in the treble. */
export function measuredPair(id, name = 'My headphones') {
  const cup = {
    excessDb: Array.from(HEADPHONE_FREQUENCIES_HZ, (hz) => (hz > 3000 ? 6 : 0)),
    spreadDb: Array.from(HEADPHONE_FREQUENCIES_HZ, () => 0),
  };
  return { id, name, seatings: 3, left: cup, right: cup };
}
