/** Which output buffer to ask the browser for: the one that saves power, unless a delay would be heard. */

export type LatencyHint = 'playback' | number;

/**
 * Each path's buffers in seconds, in the order in which they are tried. On Android any number takes the low-latency
 * path, which keeps the processor awake: only 'playback' saves power.
 */
const BUFFERS: Record<'quick' | 'saving', LatencyHint[]> = {
  quick: [0.014, 0.028, 0.056],
  saving: ['playback', 0.16],
};
/** So many seconds with an underrun, within the window, and the buffer grows. Leaving 'playback' costs more. */
const MOST_BAD_SECONDS = { quick: 4, saving: 10 };
const WINDOW_MS = 30_000;
/** Tracking often stops only for a moment, and each change of path opens the track again. */
const QUICK_LINGERS_MS = 8000;

export class OutputPath {
  #steps = { quick: 0, saving: 0 };
  #holdCount = 0;
  #releasedMs = Number.NEGATIVE_INFINITY;
  #badSecondsMs: number[] = [];

  /** WebKit asks for 128 frames whatever the hint, so there is one path, and no reason ever to open a second context. */
  constructor(
    private readonly nowMs: () => number,
    private readonly isHintIgnored: () => boolean,
  ) {}

  get hint(): LatencyHint {
    return this.isHintIgnored() ? 'playback' : BUFFERS[this.#name][this.#steps[this.#name]];
  }

  /** Keeps to the quick path until the returned function is called. */
  holdQuick(): () => void {
    let isHeld = true;
    this.#holdCount++;
    return () => {
      if (!isHeld) return;
      isHeld = false;
      this.#holdCount--;
      this.#releasedMs = this.nowMs();
    };
  }

  /** Call for each second in which an output that was opened with `hint` ran dry. */
  noteUnderrun(hint: LatencyHint): void {
    if (hint !== this.hint) return;
    const name = this.#name;
    this.#badSecondsMs = [...this.#badSecondsMs.filter((ms) => this.nowMs() - ms < WINDOW_MS), this.nowMs()];
    if (this.#badSecondsMs.length < MOST_BAD_SECONDS[name]) return;
    this.#badSecondsMs = [];
    this.#steps[name] = Math.min(this.#steps[name] + 1, BUFFERS[name].length - 1);
  }

  get #name(): keyof typeof BUFFERS {
    return this.#holdCount > 0 || this.nowMs() - this.#releasedMs < QUICK_LINGERS_MS ? 'quick' : 'saving';
  }
}
