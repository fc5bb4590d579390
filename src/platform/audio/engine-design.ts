/** What a worklet has been told, so that only what differs is designed again. */

import type { EngineMessage } from '../../../worklets/messages';
import { filterGainsDb } from '../../core/scene/gains';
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

  /** All that has changed since the last call. No filter goes without word of its gain. */
  take(): EngineMessage {
    const changes = this.#untaken;
    this.#untaken = {};
    const gains = {
      ...(changes.tone && { toneDb: filterGainsDb(changes.tone, this.sampleRateHz) }),
      ...(changes.correction && { correctionDb: filterGainsDb(changes.correction, this.sampleRateHz) }),
    };
    return { ...changes, gains };
  }
}
