/** What the renderer plays, as plain data that can be sent to a worklet: a graph of lines with no loops. */
import type { Biquad } from '../dsp/biquad';
import type { Vector } from '../geometry/direction';

export interface Tap {
  /** An input, which cannot be delayed, or a line of an earlier pair. */
  from: number;
  delaySamples: number;
  gain: number;
}

/** Where a line is heard from, through the table's voices. */
export interface Place {
  /** A point of the room in metres, or the number of a source that is moved while it plays. */
  at: Vector | number;
  /** The level is inverse to the distance: 1 at `referenceM`, and no higher than at `nearestM`. */
  referenceM: number;
  nearestM: number;
}

/** The sum of its taps, through its sections. */
export interface Line {
  taps: Tap[];
  sections?: Biquad[];
  place?: Place;
}

/** Lines are numbered from the inputs on. They come in pairs because two cost the processor as much as one. */
export interface SignalGraph {
  inputCount: number;
  /** The last lines are the outputs. */
  pairs: [Line, Line][];
}

export const SILENT_LINE: Line = { taps: [] };

export function tapOf(from: number, gain = 1, delaySamples = 0): Tap {
  return { from, gain, delaySamples };
}

/** So far away that only the head's turning matters. */
export function distantPlace(direction: Vector): Place {
  const farM = 1000;
  return { at: direction.map((part) => part * farM) as Vector, referenceM: farM, nearestM: 1 };
}

/** Returns the number of the first of them. */
export function addLines(graph: SignalGraph, lines: Line[]): number {
  const first = graph.inputCount + 2 * graph.pairs.length;
  for (let index = 0; index < lines.length; index += 2)
    graph.pairs.push([lines[index], lines[index + 1] ?? SILENT_LINE]);
  return first;
}
