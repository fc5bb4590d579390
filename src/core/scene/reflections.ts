/**
 * A room's sound, from two feeds: what plays on its left and on its right. Early reflections are velvet noise
 * (Järveläinen and Karjalainen 2007) from four directions, which stay in the room when the head turns.
 *
 *   feed ── scatter: two bursts of 64 echoes ──┬── 16 reflections ── voices in four directions
 *                                              └── delays ── send to the tail
 */
import { interpolate, sum } from '../dsp/numbers';
import { type Random, seededRandom } from '../dsp/random';
import { innerProduct } from '../dsp/vectors';
import { vectorFromSpherical } from '../geometry/direction';
import type { Acoustics } from './acoustics';
import type { Room } from './rooms';
import { addLines, distantPlace, type Line, type SignalGraph, type Tap, tapOf } from './signal-graph';
import { tailPower } from './tail';

/** Left and right by turns. Sound from the sides is what makes the two ears differ. */
const ARRIVALS = [
  [62, 12],
  [-62, 12],
  [125, 22],
  [-125, 22],
].map(([azimuthDeg, elevationDeg]) => vectorFromSpherical({ azimuthDeg, elevationDeg }));

/** Of ARRIVALS, for the left feed. Its first reflections come from its own side, and later ones from all round. */
const ARRIVAL_ORDER = [0, 2, 1, 0, 3, 2, 1, 0, 3, 2, 1, 0, 3, 2, 1, 3];
/** Each stage's two delays, as shares of the early reflections' span. Their sums are the times of a burst's echoes. */
const SCATTER_SHARES = [
  [0.005, 0.044],
  [0.011, 0.085],
  [0.022, 0.16],
];
/** The tail takes a while to build up, so each burst enters it this long before the early reflections end. */
const TAIL_LEADS_SECONDS = [0.017, 0.011];

/** The share of the room's energy that is left so long after its first reflection. */
const energyLeft = ({ decay }: Room, seconds: number) =>
  10 ** ((-12 * seconds) / (decay.bassSeconds + decay.trebleSeconds));
const spanSecondsOf = ({ earlySeconds: [first, last] }: Room) => last - first;
const tailShareOf = (room: Room) => energyLeft(room, spanSecondsOf(room));
const earlyPowers = ({ power }: Acoustics) =>
  power(ARRIVALS.map((positionM) => ({ positionM }))).map((total) => total / ARRIVALS.length);

/** A fitted tail is as loud as these ears make the early reflections. A step between the two would change the decay. */
function fittedTailPower(acoustics: Acoustics): number {
  const weights = acoustics.frequenciesHz.map((hz) => (hz >= 500 && hz <= 4000 ? hz : 0));
  return innerProduct(weights, earlyPowers(acoustics)) / sum(weights);
}

/**
 * Returns the first of two lines that turn each sample of `feed` into a burst. Every stage is lossless, which makes the
 * bursts a Golay pair: their power spectra add up to a constant.
 */
function addScatter(graph: SignalGraph, feed: number, spanSamples: number, random: Random): number {
  let [first, second] = [feed, feed];
  for (const shares of SCATTER_SHARES) {
    const [short, long] = shares.map((share) => Math.ceil(share * spanSamples * (0.8 + 0.4 * random())));
    const lineOf = (late: number): Line => ({
      taps: [
        tapOf(first, 0.5),
        tapOf(second, 0.5, short),
        tapOf(first, late, long),
        tapOf(second, -late, short + long),
      ],
    });
    first = addLines(graph, [lineOf(0.5), lineOf(-0.5)]);
    second = first + 1;
  }
  return first;
}

/** Adds the early reflections, and returns the two sends. A feed's unit of power comes back as `roomPower`. */
export function addRoom(
  graph: SignalGraph,
  room: Room,
  feeds: Tap[][],
  sampleRateHz: number,
  acoustics?: Acoustics,
): Line[] {
  const random = seededRandom(room.seed);
  const [firstSeconds, lastSeconds] = room.earlySeconds;
  const slotSeconds = spanSecondsOf(room) / ARRIVAL_ORDER.length;
  const arrivals = ARRIVALS.map((vector): Line => ({ taps: [], place: distantPlace(vector) }));
  const firstFeed = addLines(
    graph,
    feeds.map((taps) => ({ taps })),
  );
  const sentPower =
    room.convolved && acoustics ? 1 / fittedTailPower(acoustics) : tailPower(room.decay, sampleRateHz)(1000);
  const tailGain = Math.sqrt(tailShareOf(room) / sentPower / 2);
  const sends = [0, 1].map((side): Line => {
    const firstBurst = addScatter(graph, firstFeed + side, spanSecondsOf(room) * sampleRateHz, random);
    const counts = ARRIVALS.map(() => 0);
    // The sides have the same levels, which keeps a voice centred, and their own times, which takes it out of the head.
    ARRIVAL_ORDER.forEach((arrival, slot) => {
      const gain = Math.sqrt(energyLeft(room, slot * slotSeconds) - energyLeft(room, (slot + 1) * slotSeconds));
      const delaySamples = Math.round((firstSeconds + (slot + random()) * slotSeconds) * sampleRateHz);
      const burst = firstBurst + ((arrival + counts[arrival]++) % 2);
      arrivals[arrival ^ side].taps.push(tapOf(burst, random() < 0.5 ? -gain : gain, delaySamples));
    });
    // Fed with single echoes, the tail would start sparse.
    const taps = TAIL_LEADS_SECONDS.map((leadSeconds, burst) =>
      tapOf(firstBurst + burst, tailGain, Math.round((lastSeconds - leadSeconds) * sampleRateHz)),
    );
    return { taps };
  });
  addLines(graph, arrivals);
  return sends;
}

/** The two sends of a room whose responses hold all of it. They wait as long as the voices do. */
export function addWholeRoom(graph: SignalGraph, feeds: Tap[][], latencySamples: number): Line[] {
  const firstFeed = addLines(
    graph,
    feeds.map((taps) => ({ taps })),
  );
  return feeds.map((_, side) => ({ taps: [tapOf(firstFeed + side, 1, latencySamples)] }));
}

/** The ears' mean power at each of the acoustics' frequencies, for a unit into either feed. */
export function roomPower(room: Room, acoustics: Acoustics, sampleRateHz: number): number[] {
  const { frequenciesHz } = acoustics;
  const { isWhole, exact } = room.convolved ?? {};
  if (isWhole) return frequenciesHz.map((hz) => (exact ? interpolate(exact.frequenciesHz, exact.room, hz) : 1));
  const early = earlyPowers(acoustics);
  const tail = tailPower(room.decay, sampleRateHz);
  const fitted = room.convolved && fittedTailPower(acoustics);
  const tailShare = tailShareOf(room);
  return frequenciesHz.map(
    (hz, point) => (1 - tailShare) * early[point] + tailShare * (fitted ?? tail(hz) / tail(1000)),
  );
}
