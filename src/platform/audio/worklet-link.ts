/** The page's end of one processor. What is sent before it runs is merged, and handed over as it is made. */

import workletUrl from '../../../worklets/auricle.worklet?worker&url';
import { type EngineMessage, INPUTS, PROCESSOR_NAME, type WorkletMessage } from '../../../worklets/messages';
import { InputError } from '../../core/formats/input-error';
import { message } from '../../core/formats/message';

export class WorkletLink {
  node: AudioWorkletNode | undefined;
  heldBackDb = 0;
  /** Resolves when the link is closed, and rejects if the processor fails. */
  readonly ended: Promise<void>;
  #end: { close(): void; fail(error: Error): void } | undefined;
  #unsent: EngineMessage = {};
  readonly #waiting: (() => void)[] = [];

  constructor() {
    this.ended = new Promise((close, fail) => {
      this.#end = { close, fail };
    });
  }

  /** `connect` is called as soon as there is a node. Resolves when its processor runs. */
  async open(context: BaseAudioContext, connect: (node: AudioWorkletNode) => void): Promise<void> {
    if (!context.audioWorklet) {
      throw new InputError(
        message(
          'engine.insecure',
          'This browser plays 3-D sound only on secure pages. Open Auricle by an https address.',
        ),
      );
    }
    await context.audioWorklet.addModule(workletUrl).catch((cause) => {
      throw new InputError(
        message('engine.notLoaded', 'The sound engine could not be loaded. Check the connection and try again.'),
        { cause },
      );
    });
    const node = new AudioWorkletNode(context, PROCESSOR_NAME, {
      numberOfInputs: Object.keys(INPUTS).length,
      outputChannelCount: [2],
      channelCountMode: 'max',
      processorOptions: this.#unsent,
    });
    this.node = node;
    this.#unsent = {};
    node.port.onmessage = ({ data }: MessageEvent<WorkletMessage>) => {
      if (data === 'heard') this.#waiting.shift()?.();
      else this.heldBackDb = data.heldBackDb;
    };
    node.onprocessorerror = (cause) =>
      this.#end?.fail(
        new InputError(
          message('engine.noSimd', 'The sound engine could not start. Update the browser: it needs WebAssembly SIMD.'),
          { cause },
        ),
      );
    connect(node);
    await this.#answer();
  }

  send(message: EngineMessage): void {
    const unsent = this.#unsent;
    if (this.node) this.node.port.postMessage(message);
    else {
      const sources = [...new Map([...(unsent.sources ?? []), ...(message.sources ?? [])])];
      this.#unsent = { ...unsent, ...message, sources, gains: { ...unsent.gains, ...message.gains } };
    }
  }

  /** Resolves when the processor has all that was sent. */
  flush(): Promise<void> {
    this.send({ wantsAnswer: true });
    return this.#answer();
  }

  close(): void {
    this.send({ isClosed: true });
    this.node?.disconnect();
    this.#end?.close();
  }

  #answer(): Promise<void> {
    return Promise.race([new Promise<void>((resolve) => this.#waiting.push(resolve)), this.ended]);
  }
}
