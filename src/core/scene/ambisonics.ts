/** First-order ambisonics, decoded to six loudspeakers that stay in the room. The recording brings its own room. */
import { designSection } from '../dsp/filter-design';
import { dbFromGain } from '../dsp/numbers';
import type { Vector } from '../geometry/direction';
import { addLines, distantPlace, type SignalGraph, tapOf } from './signal-graph';
import { AMBISONIC_ROLES, ROLES } from './speakers';

/** The axes of Y, Z and X. An octahedron has a loudspeaker at each end of each. */
const AXES: Vector[] = [
  [0, 1, 0],
  [0, 0, 1],
  [1, 0, 0],
];
/** Below this the decoder rebuilds the wave, and above it gathers the energy (max rE): Gerzon's dual-band decoder. */
const CROSSOVER_HZ = 700;
/** Of W and of the others, above the crossover. */
const MAX_RE_GAINS = [Math.SQRT2, Math.sqrt(2 / 3)];

export function addAmbisonics(graph: SignalGraph, gain: number, sampleRateHz: number): void {
  const first = addLines(
    graph,
    AMBISONIC_ROLES.map((role, channel) => {
      const gainDb = dbFromGain(MAX_RE_GAINS[Math.min(channel, 1)]);
      const shelf = designSection({ kind: 'highShelf', frequencyHz: CROSSOVER_HZ, q: 0.5, gainDb }, sampleRateHz);
      return { taps: [tapOf(ROLES.indexOf(role), gain)], sections: [shelf] };
    }),
  );
  const ends = AXES.flatMap((axis, index) =>
    [1, -1].map((sign) => ({
      taps: [tapOf(first, 1 / 6), tapOf(first + 1 + index, sign / 2)],
      place: distantPlace(axis.map((part) => sign * part) as Vector),
    })),
  );
  addLines(graph, ends);
}
