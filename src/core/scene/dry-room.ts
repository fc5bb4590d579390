/** The room `dry`: twelve mirror images of each source in a shoebox, and a faint tail. */
import type { Biquad } from '../dsp/biquad';
import { designSection } from '../dsp/filter-design';
import { gainFromDb } from '../dsp/numbers';
import { dot, type Vector, vectorFromSpherical } from '../geometry/direction';
import { addLines, distantPlace, type Line, SILENT_LINE, type SignalGraph, tapOf } from './signal-graph';
import { type Decay, tailPower } from './tail';

export const DRY_DECAY: Decay = { bassSeconds: 0.28, trebleSeconds: 0.2 };

/** From the listener to the surfaces behind and ahead, right and left, below and above. */
// biome-ignore format: a pair for each axis
const REACH_M = [[2.7, 3.1], [2.3, 2.3], [1.2, 1.7]];
/** The share of the pressure that each of those gives back. */
// biome-ignore format: a pair for each axis
const REFLECTANCES = [[0.6, 0.45], [0.6, 0.6], [0.25, 0.35]];
/** The tail against the direct sound of a loudspeaker at 2 m. */
const TAIL_DB = -13;

/** A voice for every reflection would cost too much, so each arrives from the nearest of these directions. */
export const REFLECTION_VECTORS: Vector[] = [
  [58, 0],
  [-58, 0],
  [138, 10],
  [-138, 10],
  [0, 58],
  [0, -48],
].map(([azimuthDeg, elevationDeg]) => vectorFromSpherical({ azimuthDeg, elevationDeg }));

export interface Reflection {
  /** Of REFLECTION_VECTORS. */
  direction: number;
  /** These two are relative to the direct sound. */
  delaySamples: number;
  gain: number;
}

/** What a room adds to one source. All of it passes through the walls' sections first. */
export interface Echoes {
  reflections: Reflection[];
  tailGain: number;
}

const SPEED_OF_SOUND_M_PER_S = 343;
const REFLECTION_COUNT = 12;
/** A wall that a source would come closer to than this is moved back. */
const CLEARANCE_M = 0.9;
/**
 * In a symmetric room both ears would hear the same echoes of a centred voice, and it would stay inside the head. So
 * the timing is that of a seat this far to the left, while the levels stay symmetric and keep the image centred.
 */
const SEAT_OFFSET_M = 0.22;

/** The bass is kept out of the room, where it would only boom. */
export function wallSections(sampleRateHz: number): Biquad[] {
  return [
    designSection({ kind: 'highPass', frequencyHz: 150, q: 0.6, gainDb: 0 }, sampleRateHz),
    designSection({ kind: 'highShelf', frequencyHz: 3500, q: 0.55, gainDb: -4 }, sampleRateHz),
  ];
}

/** A source's images along one axis, after up to two bounces. */
function axisImages(at: number, [below, above]: number[], [lowShare, highShare]: number[]) {
  const low = -Math.max(below, CLEARANCE_M - at);
  const high = Math.max(above, CLEARANCE_M + at);
  return [
    { at, bounces: 0, share: 1 },
    { at: 2 * low - at, bounces: 1, share: lowShare },
    { at: 2 * high - at, bounces: 1, share: highShare },
    { at: at + 2 * (high - low), bounces: 2, share: lowShare * highShare },
    { at: at - 2 * (high - low), bounces: 2, share: lowShare * highShare },
  ];
}

function nearestDirection(image: Vector): number {
  const closeness = REFLECTION_VECTORS.map((vector) => dot(vector, image));
  return closeness.indexOf(Math.max(...closeness));
}

export function echoesOf(amount: number, positionM: Vector, sampleRateHz: number): Echoes {
  const distanceM = Math.hypot(...positionM);
  const [xs, ys, zs] = positionM.map((at, axis) => axisImages(at, REACH_M[axis], REFLECTANCES[axis]));
  const reflections: Reflection[] = [];
  for (const [x, y, z] of xs.flatMap((x) => ys.flatMap((y) => zs.map((z) => [x, y, z])))) {
    if (![1, 2].includes(x.bounces + y.bounces + z.bounces)) continue;
    const image: Vector = [x.at, y.at, z.at];
    const pathM = Math.hypot(...image);
    // A loudspeaker faces the listener and sends less to its back. Each bounce turns the ray round on its axis.
    const leaving = [x, y, z].map(({ at, bounces }) => (bounces === 1 ? -at : at)) as Vector;
    const directivity = 0.7 + (0.3 * dot(leaving, positionM)) / (pathM * distanceM);
    const timedM = Math.hypot(x.at, y.at - (y.bounces === 1 ? 2 * SEAT_OFFSET_M : 0), z.at);
    reflections.push({
      direction: nearestDirection(image),
      delaySamples: Math.round(((timedM - distanceM) / SPEED_OF_SOUND_M_PER_S) * sampleRateHz),
      gain: (amount * directivity * x.share * y.share * z.share * distanceM) / pathM,
    });
  }
  return {
    reflections: reflections.sort((a, b) => b.gain - a.gain).slice(0, REFLECTION_COUNT),
    tailGain: (amount * gainFromDb(TAIL_DB) * (distanceM / 2)) / Math.sqrt(tailPower(DRY_DECAY, sampleRateHz)(1000)),
  };
}

/** Adds what the room makes of the lines from `firstLine` on, and returns the two sends to the tail. */
export function addDryRoom(
  graph: SignalGraph,
  firstLine: number,
  echoesOfLines: (Echoes | undefined)[],
  sampleRateHz: number,
): Line[] {
  const sections = wallSections(sampleRateHz);
  const firstWall = addLines(
    graph,
    echoesOfLines.map((echoes, index) => (echoes ? { taps: [tapOf(firstLine + index)], sections } : SILENT_LINE)),
  );
  const arrivals = REFLECTION_VECTORS.map((vector): Line => ({ taps: [], place: distantPlace(vector) }));
  const sends: Line[] = [{ taps: [] }, { taps: [] }];
  echoesOfLines.forEach((echoes, index) => {
    if (!echoes) return;
    for (const { direction, gain, delaySamples } of echoes.reflections) {
      arrivals[direction].taps.push(tapOf(firstWall + index, gain, delaySamples));
    }
    sends[index % 2].taps.push(tapOf(firstWall + index, echoes.tailGain));
  });
  addLines(graph, arrivals);
  return sends;
}
