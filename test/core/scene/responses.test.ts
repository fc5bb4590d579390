import { expect, test } from 'vitest';
import { fftOfSize } from '../../../src/core/dsp/spectrum';
import { voiceAt } from '../../../src/core/hrtf/hrtf-set';
import { voiceImpulse } from '../../../src/core/hrtf/impulse';
import { responsesAt } from '../../../src/core/scene/responses';
import { RATE, TABLE_KINDS, tableOf } from './support';

test.each(TABLE_KINDS)("a %s voice's response is the spectrum of its impulse, in gain and phase", (kind) => {
  const [size, bins] = [4096, [4, 40, 333, 700, 1500]];
  const voice = voiceAt(tableOf(kind), 'left', { lateralDeg: 37, polarDeg: 160 });
  const spectrum = new Float64Array(2 * size);
  fftOfSize(size).realTransform(spectrum, voiceImpulse(voice, size));
  const frequenciesHz = bins.map((bin) => (bin * RATE) / size);
  const { gains, phases } = responsesAt(frequenciesHz, RATE).ofVoice(voice);
  bins.forEach((bin, point) => {
    expect(gains[point] * Math.cos(phases[point])).toBeCloseTo(spectrum[2 * bin], 5);
    expect(gains[point] * Math.sin(phases[point])).toBeCloseTo(spectrum[2 * bin + 1], 5);
  });
});
