/** A little under the promised 6 dB, since a filter's gain is known only at some frequencies. */
const MOST_RISE_DB = 5.5;
const SLOT_SECONDS = 0.1;
/** A whole second, and the slots at each end of it. */
const SLOT_COUNT = 12;
/** Just slow enough never to meet the limit, so the ramp is even. */
export const RAMP_DB_PER_SECOND = 4.4;

/**
 * Works out how far to hold a gain back, so that at no frequency does it stand more than MOST_RISE_DB above the least
 * that it was in the last second. A smaller step passes at once; the rest of a larger one follows as a ramp.
 */
export class RiseLimit {
  heldBackDb = 0;
  /** The gain that is asked for at each frequency. Write it, then call `hold`. */
  readonly wantedDb: Float64Array;
  /** The least gain that was heard at each frequency: in each slot of time, and in them all. */
  readonly #slotsDb: Float64Array[];
  readonly #leastDb: Float64Array;
  #slot = 0;
  #slotSeconds = 0;
  #steadySlots = 0;

  constructor(frequencyCount: number) {
    const unheard = () => new Float64Array(frequencyCount).fill(Number.POSITIVE_INFINITY);
    this.wantedDb = new Float64Array(frequencyCount);
    this.#slotsDb = Array.from({ length: SLOT_COUNT }, unheard);
    this.#leastDb = unheard();
  }

  /** Nothing is held back, and the whole last second was heard at the wanted gain. */
  get isSteady(): boolean {
    return this.#steadySlots > SLOT_COUNT;
  }

  noteChange(): void {
    this.#steadySlots = 0;
  }

  /** Lets go of at most `mostReleaseDb`. */
  hold(mostReleaseDb: number): void {
    const { wantedDb } = this;
    let heldBackDb = Math.max(0, this.heldBackDb - mostReleaseDb);
    for (let at = 0; at < wantedDb.length; at++) {
      heldBackDb = Math.max(heldBackDb, wantedDb[at] - this.#leastDb[at] - MOST_RISE_DB);
    }
    this.heldBackDb = heldBackDb;
  }

  /** Only time with sound in it counts, so a rise that was asked for during a pause is still a ramp after it. */
  noteHeard(seconds: number): void {
    if (this.heldBackDb > 0) this.noteChange();
    this.#slotSeconds += seconds;
    if (this.#slotSeconds >= SLOT_SECONDS) this.#nextSlot();
    const slotDb = this.#slotsDb[this.#slot];
    for (let at = 0; at < slotDb.length; at++) {
      slotDb[at] = Math.min(slotDb[at], this.wantedDb[at] - this.heldBackDb);
      this.#leastDb[at] = Math.min(this.#leastDb[at], slotDb[at]);
    }
  }

  /** Takes a change of the wanted gain as no rise. */
  allow(changeDb: number): void {
    if (changeDb === 0) return;
    for (const levelsDb of [...this.#slotsDb, this.#leastDb]) {
      for (let at = 0; at < levelsDb.length; at++) levelsDb[at] += changeDb;
    }
  }

  /** Takes over from another limit that was holding this much back. */
  takeOver(heldBackDb: number): void {
    this.heldBackDb = heldBackDb + MOST_RISE_DB;
    this.noteHeard(0);
    this.heldBackDb = heldBackDb;
  }

  #nextSlot(): void {
    this.#slotSeconds = 0;
    this.#slot = (this.#slot + 1) % SLOT_COUNT;
    this.#steadySlots++;
    this.#slotsDb[this.#slot].fill(Number.POSITIVE_INFINITY);
    const leastDb = this.#leastDb.fill(Number.POSITIVE_INFINITY);
    for (const slotDb of this.#slotsDb) {
      for (let at = 0; at < leastDb.length; at++) leastDb[at] = Math.min(leastDb[at], slotDb[at]);
    }
  }
}
