import type { Vector } from '../src/core/geometry/direction';
import type { Pose } from '../src/core/pose/pose';
import type { GainChanges } from '../src/core/scene/gains';
import type { Changes } from '../src/core/scene/renderer';

export const PROCESSOR_NAME = 'auricle';

/** The processor's inputs. That of the single sources has a channel for each. */
export const INPUTS = { music: 0, test: 1, sources: 2 };
export const MOST_SINGLE_SOURCES = 16;

/** What the page tells the worklet. */
export interface EngineMessage extends Changes {
  pose?: Pose;
  /** By the renderer's number: 0 is the point that can stand in for the loudspeakers, and single sources follow. */
  sources?: [source: number, positionM: Vector][];
  gains?: GainChanges;
  /** Asks for 'heard', which says that all before it has arrived. */
  wantsAnswer?: boolean;
  isClosed?: boolean;
}

export type WorkletMessage = 'heard' | { heldBackDb: number };
