/** Finds out what a browser does with a format, by sending a tiny file down the very path that music would take. */
import { rolesNamed } from '../../core/decoding/channels';
import { orderHeard, PROBE_SECONDS, probeChannels } from '../../core/decoding/probe-tones';
import PACKED from '../../core/decoding/probes.fitted.json';
import packUrl from '../../core/decoding/probes.fitted.pack?url';
import { SOURCE_TYPES } from '../../core/decoding/segments';
import { writeWav } from '../../core/formats/wav-writer';
import { type Role, rolesFor } from '../../core/scene/speakers';
import { engine } from '../audio/engine';
import { describeFile, looseFile, segmentsOfFile } from '../workers/decoding';
import { borrowElement, type Loan } from './element';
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

/** Verdicts hold for one version of one browser. Chromium's agent names only its major version, which is enough. */
function storedVerdicts(): [string, Verdict][] {
  try {
    const { browser, verdicts } = JSON.parse(localStorage.getItem(STORE_KEY) ?? '');
    return browser === navigator.userAgent ? Object.entries(verdicts) : [];
  } catch {
    return [];
  }
}

const verdicts = new Map(storedVerdicts());

export const knownVerdict = (probe: Probe): Verdict | undefined => verdicts.get(keyOf(probe));

function remember(probe: Probe, verdict: Verdict): void {
  verdicts.set(keyOf(probe), verdict);
  // A refusal is quick to find again, and may have had a passing cause.
  const lasting = [...verdicts].filter(([, found]) => found !== 'refused');
  try {
    localStorage.setItem(
      STORE_KEY,
      JSON.stringify({ browser: navigator.userAgent, verdicts: Object.fromEntries(lasting) }),
    );
  } catch {
    // Without storage, each page load probes again.
  }
}

let pack: Blob | undefined;

async function fileOf(probe: Probe): Promise<Blob> {
  const entry = packed(probe);
  if (!entry) {
    const channels = probeChannels(rolesOfProbe(probe), WAV_RATE_HZ);
    return new Blob([writeWav({ sampleRateHz: WAV_RATE_HZ, channels }, 'pcm16')], { type: 'audio/wav' });
  }
  if (!pack) {
    const response = await fetch(packUrl);
    if (!response.ok) throw new TypeError('The probes did not load.');
    pack = await response.blob();
  }
  return pack.slice(entry.start, entry.start + entry.byteCount, entry.type);
}

async function feed(loan: Loan, blob: Blob): Promise<void> {
  const file = looseFile(blob);
  const source = new SourceFeed(loan, SOURCE_TYPES[(await describeFile(file)).passedAs ?? 'flac']);
  for await (const segment of segmentsOfFile(file, { fromSeconds: 0 })) {
    await source.append(segment, { originSeconds: 0, fromSeconds: 0 });
  }
  source.end();
}

async function listenToElement(probe: Probe, blob: Blob, signal: AbortSignal): Promise<Verdict> {
  const loan = borrowElement();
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
      await new Promise((resolve) => setTimeout(resolve, LOOK_MS));
      loan.signal.throwIfAborted();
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
    return 'refused';
  } finally {
    loan.end();
  }
}

async function listenToBuffer(probe: Probe, blob: Blob): Promise<Verdict> {
  const buffer = await new OfflineAudioContext(1, 1, WAV_RATE_HZ)
    .decodeAudioData(await blob.arrayBuffer())
    .catch(() => undefined);
  if (!buffer) return 'refused';
  const middle = Math.round((PROBE_SECONDS / 3) * buffer.sampleRate);
  const heard = Array.from({ length: buffer.numberOfChannels }, (_, channel) =>
    buffer.getChannelData(channel).subarray(middle, middle + LISTENED_FRAMES),
  );
  return orderHeard(heard, rolesOfProbe(probe), buffer.sampleRate);
}

/** It takes the element, so no deck may hold that. */
export async function runProbe(probe: Probe, signal: AbortSignal): Promise<Verdict> {
  if (probe.path === 'source' && !globalThis.MediaSource) return 'refused';
  const blob = await fileOf(probe);
  signal.throwIfAborted();
  const verdict = await (probe.path === 'buffer' ? listenToBuffer(probe, blob) : listenToElement(probe, blob, signal));
  remember(probe, verdict);
  return verdict;
}
