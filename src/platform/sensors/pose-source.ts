import type { Message } from '../../core/formats/message';
import type { Pose } from '../../core/pose/pose';

/** What a source tells whoever started it. */
export interface PoseSink {
  /**
   * A raw reading: the tracker recentres, smooths and predicts. `timeMs` is when it was measured, on the clock of
   * `performance.now()`, so that the prediction can make up for a slow source.
   */
  pose(pose: Pose, timeMs: number): void;
  /** No reading for now, as when a face has left the picture. The sound glides to the front until the next one. */
  lost(advice: Message): void;
  /** The source has taken a new frame of reference, so its next reading is the front. */
  reset(): void;
  /** The source has stopped for good. The message says what to do. */
  failed(reason: Message | string): void;
}

/** One way to follow the head. */
export interface PoseSource {
  /**
   * Called inside a tap, so it may ask for a permission before its first `await`. Resolves once the source runs, and
   * rejects with an InputError if it cannot. `signal` stops it and releases what it holds, also while it is starting.
   * `mayAsk` is false when the listener asked only for music, and should meet no list of devices.
   */
  start(sink: PoseSink, signal: AbortSignal, mayAsk?: boolean): Promise<void>;
}
