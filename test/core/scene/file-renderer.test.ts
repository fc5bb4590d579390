import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseEq } from '../../../src/core/headphones/eq';
import { fileRenderer, PIECE_FRAMES } from '../../../src/core/scene/file-renderer';
import { renderOffline } from '../../../src/core/scene/offline';
import { errorDb, noise, peakOf, tableOf } from './support';

/** As if the file were long, whatever it is. */
function throughFile(options, channels) {
  const renderer = fileRenderer({ ...options, channelCount: channels.length }, 1e9);
  const parts = [];
  for (let first = 0; first < channels[0].length; first += PIECE_FRAMES) {
    parts.push(renderer.push(channels.map((samples) => samples.subarray(first, first + PIECE_FRAMES))).slice());
  }
  const frames = new Float32Array(new Uint8Array(Buffer.concat([...parts, renderer.finish()])).buffer);
  const ears = [0, 1].map((ear) => new Float32Array(frames.length / 2).map((_, frame) => frames[2 * frame + ear]));
  // Block by block, every piece gives something back at once.
  return { ears, isConvolved: parts[0].length === 0 };
}

function expectSame(options, channels, isConvolved) {
  const heard = throughFile(options, channels);
  expect(heard.isConvolved).toBe(isConvolved);
  renderOffline(options, channels).forEach((wanted, ear) => {
    expect(heard.ears[ear]).toHaveLength(wanted.length);
    expect(errorDb(heard.ears[ear], wanted)).toBeLessThan(-90);
  });
  return heard.ears;
}

test('long transforms give what the renderer gives, at any length and channel count', () => {
  const sounds = Array.from({ length: 6 }, (_, seed) => noise(5.5, seed + 1, 0.02));
  const property = fc.property(fc.integer({ min: 1, max: 260_000 }), fc.constantFrom(1, 2, 6), (length, count) => {
    const direction = count === 1 ? { azimuthDeg: 70, elevationDeg: 20 } : undefined;
    const channels = sounds.slice(0, count).map((samples) => samples.subarray(0, length));
    expectSame({ table: tableOf('personal'), direction, sound: { trebleDb: 3, balanceDb: 2 } }, channels, true);
  });
  fc.assert(property, { seed: 23, numRuns: 8, examples: [[260_000, 2]] });
}, 60_000);

test('loud music meets the same limiter', () => {
  const ears = expectSame({ table: tableOf('personal') }, [noise(3, 1, 0.5), noise(3, 2, 0.5)], true);
  expect(peakOf(...ears)).toBeCloseTo(0.98, 3);
});

test.each([
  ['a room', { sound: { room: 'studio' } }],
  ['a turning head', { turnDegPerS: 30 }],
  ['an EQ that rings', { sound: { eq: parseEq('Filter: ON PK Fc 25 Hz Gain 6 dB Q 8') } }],
])('%s is rendered block by block', (_, options) => {
  expectSame({ table: tableOf('personal'), ...options }, [noise(1, 1), noise(1, 2)], false);
});
