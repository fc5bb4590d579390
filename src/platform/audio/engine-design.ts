/** What a worklet has been told, so that only what differs is designed again. */
import { changesBetween, type Mix } from '../../core/scene/mixer';
import type { Changes } from '../../core/scene/renderer';

export class Design {
  #mix: Mix | undefined;
  #untaken: Changes = {};

  constructor(readonly sampleRateHz: number) {}

  follow(mix: Mix): void {
    Object.assign(this.#untaken, changesBetween(this.#mix, mix, this.sampleRateHz));
    this.#mix = mix;
  }

  /** All that has changed since the last call. */
  take(): Changes {
    const changes = this.#untaken;
    this.#untaken = {};
    return changes;
  }
}
