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

/** Returns the number of the first of the two lines. */
export function addPair(graph: SignalGraph, first: Line, second = SILENT_LINE): number {
  return graph.inputCount + 2 * (graph.pairs.push([first, second]) - 1);
}
