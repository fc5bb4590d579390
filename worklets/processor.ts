import { Gains } from '../src/core/scene/gains';
import { BLOCK, Renderer } from '../src/core/scene/renderer';
import { AMBISONIC_ROLES, AMBISONIC_STREAM_CHANNELS, ROLES, rolesFor } from '../src/core/scene/speakers';
import { type EngineMessage, INPUTS, MOST_SINGLE_SOURCES, type WorkletMessage } from './messages';

/** By channel count: the renderer's input for each channel. */
const ROUTES = Array.from({ length: AMBISONIC_STREAM_CHANNELS + 1 }, (_, count) =>
  count === 0
    ? []
    : (count < AMBISONIC_STREAM_CHANNELS ? rolesFor(count) : AMBISONIC_ROLES).map((role) => ROLES.indexOf(role)),
);
/** Single sources have the last of the renderer's 32 inputs. */
const FIRST_SOURCE_INPUT = 32 - MOST_SINGLE_SOURCES;
const NO_CHANNELS: Float32Array[] = [];

/** Any input may have no channels. */
export class AuricleProcessor extends AudioWorkletProcessor {
  protected readonly renderer = new Renderer(sampleRate);
  private readonly gains = new Gains(BLOCK / sampleRate);
  private sounded = 0;
  private toldHeldBackDb = 0;
  private isClosed = false;

  constructor({ processorOptions }: AudioWorkletNodeOptions) {
    super();
    this.receive(processorOptions);
    this.port.onmessage = ({ data }) => this.receive(data);
    this.tell('heard');
  }

  /** Only indexed loops and whole numbers, so that steady play allocates nothing even before this is compiled. */
  process(inputs: Float32Array[][], outputs: Float32Array[][]): boolean {
    const { renderer } = this;
    const music = inputs[INPUTS.music];
    const test = inputs[INPUTS.test];
    const sources = inputs[INPUTS.sources] ?? NO_CHANNELS;
    const route = ROUTES[Math.min(music.length, AMBISONIC_STREAM_CHANNELS)];
    let musicMask = 0;
    for (let channel = 0; channel < route.length; channel++) {
      renderer.music[route[channel]].set(music[channel]);
      musicMask |= 1 << route[channel];
    }
    for (let source = 0; source < sources.length; source++) {
      renderer.music[FIRST_SOURCE_INPUT + source].set(sources[source]);
      musicMask |= 1 << (FIRST_SOURCE_INPUT + source);
    }
    for (let ear = 0; ear < test.length; ear++) renderer.dry[ear].set(test[ear]);
    if (this.gains.advance(this.sounded)) this.followGains();
    this.sounded = renderer.render(musicMask, (1 << test.length) - 1);
    outputs[0][0].set(renderer.ears[0]);
    outputs[0][1].set(renderer.ears[1]);
    return !this.isClosed;
  }

  private followGains(): void {
    const { music, test } = this.gains;
    this.renderer.setGains(music.gain, test.gain);
    const heldBackDb = Math.ceil(music.limit.heldBackDb);
    if (heldBackDb !== this.toldHeldBackDb) this.tell({ heldBackDb });
    this.toldHeldBackDb = heldBackDb;
  }

  private receive(message: EngineMessage): void {
    if (message.pose) this.renderer.setPose(message.pose);
    for (const [source, positionM] of message.sources ?? []) this.renderer.setSource(source, positionM);
    if (message.gains) this.gains.change(message.gains);
    this.renderer.change(message);
    this.isClosed ||= message.isClosed === true;
    if (message.wantsAnswer) this.tell('heard');
  }

  private tell(message: WorkletMessage): void {
    this.port.postMessage(message);
  }
}
