/** First-order ambisonics, decoded to eight loudspeakers that stay in the room. The recording brings its own room. */
import { designSection } from '../dsp/filter-design';
import { dbFromGain } from '../dsp/numbers';
import type { Vector } from '../geometry/direction';
import { addLines, distantPlace, type SignalGraph, tapOf } from './signal-graph';
import { AMBISONIC_ROLES, ROLES } from './speakers';

/** A cube. An octahedron has fewer, but four in the median plane, where they cancel a sound from the side near 1.6 kHz. */
const CORNERS = [1, -1].flatMap((x) =>
  [1, -1].flatMap((y) => [1, -1].map((z) => [x, y, z].map((part) => part / Math.sqrt(3)) as Vector)),
);
/** Below this the decoder rebuilds the wave, and above it gathers the energy (max rE): Gerzon's dual-band decoder. */
const CROSSOVER_HZ = 700;
/** Of W and of the others, above the crossover. */
const MAX_RE_GAINS = [Math.SQRT2, Math.sqrt(2 / 3)];

/** Sound from the sides comes out 2 dB louder than from the front, and this puts the plain level between them. */
const MEAN_GAIN = 0.92;

export function addAmbisonics(graph: SignalGraph, gain: number, sampleRateHz: number): void {
  const first = addLines(
    graph,
    AMBISONIC_ROLES.map((role, channel) => {
      const gainDb = dbFromGain(MAX_RE_GAINS[Math.min(channel, 1)]);
      const shelf = designSection({ kind: 'highShelf', frequencyHz: CROSSOVER_HZ, q: 0.5, gainDb }, sampleRateHz);
      return { taps: [tapOf(ROLES.indexOf(role), MEAN_GAIN * gain)], sections: [shelf] };
    }),
  );
  addLines(
    graph,
    CORNERS.map(([x, y, z]) => ({
      taps: [1, 3 * y, 3 * z, 3 * x].map((weight, channel) => tapOf(first + channel, weight / CORNERS.length)),
      place: distantPlace([x, y, z]),
    })),
  );
}
