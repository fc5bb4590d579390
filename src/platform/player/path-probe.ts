/** Finds out what a browser does with a format, by sending a tiny file down the very path that music would take. */

import { rolesNamed } from '../../core/decoding/channels';
import { orderHeard, PROBE_SECONDS, probeChannels } from '../../core/decoding/probe-tones';
import PACKED from '../../core/decoding/probes.fitted.json';
import packUrl from '../../core/decoding/probes.fitted.pack?url';
import { SOURCE_TYPES } from '../../core/decoding/segments';
import { writeWav } from '../../core/formats/wav-writer';
import { type Role, rolesFor } from '../../core/scene/speakers';
import { quirks } from '../device/quirks';
import { pause } from '../device/wait';
import { logError, logged } from '../errors/log';
import { describeFile, looseFile, segmentsOfFile } from '../workers/decoding';
import type { ElementLender, Loan } from './element';
import { SourceFeed } from './source-feed';

/** Through a Media Source, straight into the element, or decoded whole. */
export type Path = 'source' | 'element' | 'buffer';

/** For each channel that comes out, the place in the probe's roles of what it holds; or else what went wrong. */
export type Verdict = number[] | 'silent' | 'garbled' | 'refused';

export interface Probe {
  path: Path;
  kind: string;
  channelCount: number;
}

type DryOutput = { connectDry(node: AudioNode): () => void };

const INDEX: Record<string, { type: string; roles: string; start: number; byteCount: number } | undefined> = PACKED;
const STORE_KEY = 'auricle-probes';
const WAV_RATE_HZ = 44_100;
const LISTENED_FRAMES = 4096;
const LOOK_MS = 25;
/** A path is condemned only after this many looks at which it was playing: about three rounds of the file. */
const MOST_LOOKS = 36;
const LOAD_PATIENCE_MS = 10_000;

const keyOf = ({ path, kind, channelCount }: Probe) => `${path} ${kind} ${channelCount}`;
const packed = ({ kind, channelCount }: Omit<Probe, 'path'>) => INDEX[`${kind} ${channelCount}`];

/** WAV files are made on the spot. */
export const hasProbe = (probe: Omit<Probe, 'path'>): boolean => probe.kind === 'wav' || packed(probe) !== undefined;

export function rolesOfProbe(probe: Probe): Role[] {
  const names = packed(probe)?.roles;
  return names ? rolesNamed(names) : rolesFor(probe.channelCount);
}

/**
 * Orders hold for one version of one browser; Chromium's agent names only its major version, which is enough. A fault
 * is not stored, since it may be false: WebKit empties its audio tap each time that the probe loops.
 */
function storedOrders(): [string, Verdict][] {
  try {
    const { browser, verdicts } = JSON.parse(localStorage.getItem(STORE_KEY) ?? '{}');
    return browser === navigator.userAgent ? ordersIn(Object.entries(verdicts)) : [];
  } catch (error) {
    logError('reading the probes’ verdicts', error);
    return [];
  }
}

const ordersIn = (verdicts: Iterable<[string, Verdict]>) => [...verdicts].filter(([, found]) => Array.isArray(found));

function storeOrders(found: Map<string, Verdict>): void {
  const verdicts = Object.fromEntries(ordersIn(found));
  try {
    localStorage.setItem(STORE_KEY, JSON.stringify({ browser: navigator.userAgent, verdicts }));
  } catch (error) {
    logError('storing the probes’ verdicts', error);
  }
}

async function fileOf(probe: Probe): Promise<Blob> {
  const entry = packed(probe);
  if (!entry) {
    const channels = probeChannels(rolesOfProbe(probe), WAV_RATE_HZ);
    return new Blob([writeWav({ sampleRateHz: WAV_RATE_HZ, channels }, 'pcm16')], { type: 'audio/wav' });
  }
  const response = await fetch(packUrl);
  if (!response.ok) throw new TypeError('The probes did not load.');
  return (await response.blob()).slice(entry.start, entry.start + entry.byteCount, entry.type);
}

async function feed(loan: Loan, blob: Blob): Promise<void> {
  const file = looseFile(blob);
  const source = new SourceFeed(loan, SOURCE_TYPES[(await describeFile(file)).passedAs ?? 'flac']);
  for await (const segment of segmentsOfFile(file, { fromSeconds: 0 }, loan.signal)) {
    await source.append(segment, { originSeconds: 0, fromSeconds: 0 });
  }
  source.end();
}

async function listenToElement(loan: Loan, engine: DryOutput, probe: Probe, blob: Blob, signal: AbortSignal) {
  const { element, source } = loan;
  const { context } = source;
  const splitter = source.connect(new ChannelSplitterNode(context, { numberOfOutputs: probe.channelCount }));
  // A node is run only if it leads to the output.
  const mute = new GainNode(context, { gain: 0 });
  const ears = Array.from({ length: probe.channelCount }, (_, channel) => {
    const analyser = new AnalyserNode(context, { fftSize: LISTENED_FRAMES });
    splitter.connect(analyser, channel).connect(mute);
    return analyser;
  });
  const disconnect = engine.connectDry(mute);
  const stop = () => {
    source.disconnect(splitter);
    disconnect();
  };
  loan.signal.addEventListener('abort', stop);
  signal.addEventListener('abort', loan.end, { signal: loan.signal });
  try {
    if (probe.path === 'source') await feed(loan, blob);
    else loan.load(blob);
    loan.signal.throwIfAborted();
    element.loop = true;
    let failure: unknown;
    element.play().catch((error) => {
      failure = error;
    });
    let verdict: Verdict = 'silent';
    let before = { played: 0, clock: context.currentTime, ms: performance.now() };
    for (let looks = 0; looks < MOST_LOOKS; ) {
      await pause(LOOK_MS, loan.signal);
      if (failure || element.error) throw failure ?? element.error;
      const now = { played: element.currentTime, clock: context.currentTime, ms: performance.now() };
      if (context.state !== 'running') before = now;
      if (now.ms - before.ms > LOAD_PATIENCE_MS) return 'refused';
      if (now.played === before.played || now.clock === before.clock) continue;
      before = now;
      looks++;
      const heard = ears.map((analyser) => {
        const samples = new Float32Array(LISTENED_FRAMES);
        analyser.getFloatTimeDomainData(samples);
        return samples;
      });
      const found = orderHeard(heard, rolesOfProbe(probe), context.sampleRate);
      if (Array.isArray(found)) return found;
      if (found === 'garbled') verdict = found;
    }
    return verdict;
  } catch (error) {
    loan.signal.throwIfAborted();
    if (['NotAllowedError', 'AbortError'].includes((error as Error).name)) throw error;
    logError('playing a probe', error);
    return 'refused';
  } finally {
    loan.end();
  }
}

async function listenToBuffer(probe: Probe, blob: Blob): Promise<Verdict> {
  const buffer = await new OfflineAudioContext(1, 1, WAV_RATE_HZ)
    .decodeAudioData(await blob.arrayBuffer())
    .catch(logged('decoding a probe'));
  if (!buffer) return 'refused';
  const middle = Math.round((PROBE_SECONDS / 3) * buffer.sampleRate);
  const heard = Array.from({ length: buffer.numberOfChannels }, (_, channel) =>
    buffer.getChannelData(channel).subarray(middle, middle + LISTENED_FRAMES),
  );
  return orderHeard(heard, rolesOfProbe(probe), buffer.sampleRate);
}

export function createProber(element: ElementLender, engine: DryOutput) {
  let verdicts: Map<string, Verdict> | undefined;
  const known = () => (verdicts ??= new Map(storedOrders()));

  /** It takes the element, so no deck may hold that. */
  async function run(probe: Probe, signal: AbortSignal): Promise<Verdict> {
    const blob = await fileOf(probe);
    signal.throwIfAborted();
    if (probe.path === 'buffer') return listenToBuffer(probe, blob);
    return listenToElement(element.borrow(), engine, probe, blob, signal);
  }

  return {
    /** Without a signal nothing is played, and a verdict that is not known is rejected. */
    async verdictOf(probe: Probe, signal?: AbortSignal): Promise<Verdict> {
      if (probe.path === 'source' && (!globalThis.MediaSource || quirks().mutesMediaSource)) return 'refused';
      const key = keyOf(probe);
      if (!known().has(key)) {
        if (!signal) throw new DOMException('This needs a probe.', 'AbortError');
        try {
          known().set(key, await run(probe, signal));
          storeOrders(known());
        } catch (error) {
          if (!(error instanceof TypeError)) throw error;
          logError('loading the probes', error);
        }
      }
      // Offline before the app was cached, there are no probes: the browser is taken at its word.
      return known().get(key) ?? Array.from({ length: probe.channelCount }, (_, channel) => channel);
    },
    forgetFaults() {
      verdicts = new Map(ordersIn(known()));
    },
    forgetAll: () => known().clear(),
  };
}

export type Prober = ReturnType<typeof createProber>;
