export interface Clock {
  /** The time of day, which runs on while a phone sleeps. */
  nowMs(): number;
  /** Returns a function that calls it off. */
  after(ms: number, run: () => void): () => void;
}

export const SYSTEM_CLOCK: Clock = {
  nowMs: () => Date.now(),
  after(ms, run) {
    const timer = setTimeout(run, ms);
    return () => clearTimeout(timer);
  },
};

export const wait = (clock: Clock, ms: number) => new Promise<void>((resolve) => clock.after(ms, resolve));
