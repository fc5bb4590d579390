/** Plays a file that was decoded whole: the way out where an element's sound does not reach the engine as it should. */
import type { DeckParts } from './deck';
import { silence } from './element';
import { FileDeck } from './element-deck';
import type { Plan } from './plan';

export class DecodedDeck extends FileDeck {
  #offsetSeconds = 0;
  #run: { node: AudioBufferSourceNode; startedAt: number } | undefined;

  constructor(
    parts: DeckParts,
    plan: Plan,
    private readonly buffer: AudioBuffer,
    private readonly bus = parts.engine.context.createGain(),
  ) {
    super(parts, plan, bus);
    const { source, signal } = this.loan;
    // An element's clock runs only while something takes its sound.
    source.connect(new GainNode(bus.context, { gain: 0, channelCount: 1, channelCountMode: 'explicit' })).connect(bus);
    signal.addEventListener('abort', () => source.disconnect());
    // It plays this meanwhile, for the lock screen.
    this.loan.load(silence());
    this.loan.element.loop = true;
  }

  override play(): Promise<void> {
    if (!this.#run) this.#start();
    return super.play();
  }

  override halt(): void {
    this.#stop();
    super.halt();
  }

  protected get fileSeconds(): number {
    const played = this.#run ? this.bus.context.currentTime - this.#run.startedAt : 0;
    return Math.min(this.buffer.duration, this.#offsetSeconds + played);
  }

  protected get fileLengthSeconds(): number {
    return this.buffer.duration;
  }

  protected seekInFile(seconds: number): void {
    const wasPlaying = this.#run !== undefined;
    this.#stop();
    this.#offsetSeconds = seconds;
    if (wasPlaying) this.#start();
  }

  #start(): void {
    const node = new AudioBufferSourceNode(this.bus.context, { buffer: this.buffer });
    node.connect(this.bus);
    node.onended = () => this.events?.ended();
    node.start(0, this.#offsetSeconds);
    this.#run = { node, startedAt: node.context.currentTime };
  }

  #stop(): void {
    if (!this.#run) return;
    const { node } = this.#run;
    this.#offsetSeconds = this.fileSeconds;
    this.#run = undefined;
    node.onended = null;
    node.stop();
    node.disconnect();
  }
}
