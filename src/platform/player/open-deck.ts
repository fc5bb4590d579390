/** From a track to its plan, and from a plan to a deck. */
import { type Description, UNKNOWN_FILE } from '../../core/decoding/description';
import { InputError } from '../../core/formats/input-error';
import { fileIdOf, type Track } from '../../core/music/track';
import { DEMO_SECONDS, DEMO_TITLE } from '../../core/scene/demo/about';
import { engine } from '../audio/engine';
import { readChunk, trackBlob } from '../library/chunks';
import { streamPathOf } from '../library/stream';
import { storageState } from '../storage/database';
import { chunkedFile, describeFile, segmentsOfFile, unpackedWav } from '../workers/decoding';
import { type Deck, spanStartOf } from './deck';
import { DecodedDeck } from './decoded-deck';
import { demoWav } from './demo';
import { ElementDeck } from './element-deck';
import { JoinedDeck } from './joined-deck';
import { knownVerdict, type Probe, runProbe, type Verdict } from './path-probe';
import { type Plan, type PlaybackPath, routeFor } from './plan';

/** A song-sized file is handed over whole, so that it plays on whatever becomes of the service worker. */
const LARGEST_BLOB_BYTES = 16e6;
/** Decoded sound takes 23 MB a stereo minute. */
const LONGEST_DECODED_STEREO_MINUTES = 12;

export const BUILT_IN_TRACK: Track = {
  id: 'built-in',
  title: DEMO_TITLE,
  artist: 'Built into Auricle',
  album: '',
  albumArtist: '',
  discNumber: 1,
  trackNumber: 0,
  durationSeconds: DEMO_SECONDS,
  channelCount: 2,
  fileName: '',
  folder: '',
  mimeType: 'audio/wav',
  byteCount: 0,
  chunkBytes: 0,
};

/** It goes straight to the element, so that a first page load's first sound waits for no decoder. */
const BUILT_IN_FILE: Description = { name: 'WAV', kind: 'wav', channelCount: 2 };

/** What an element is given, or what was decoded. A Media Source reads for itself. */
export type Media = string | Blob | AudioBuffer | undefined;

/** By file, until the page is reloaded. */
const failedPaths = new Map<string, Set<PlaybackPath>>();
let doStreamsFail = false;

/** Without a signal nothing is probed, as while a deck plays, and a plan that would need a probe is rejected. */
export async function planFor(track: Track, signal?: AbortSignal): Promise<Plan> {
  const file = chunkedFile(fileIdOf(track), track.byteCount, track.chunkBytes, readChunk);
  const description = track === BUILT_IN_TRACK ? BUILT_IN_FILE : await describeFile(file).catch(() => UNKNOWN_FILE);
  async function verdictOf(probe: Probe): Promise<Verdict> {
    const known = knownVerdict(probe);
    if (known) return known;
    if (!signal) throw new DOMException('This needs a probe.', 'AbortError');
    return runProbe(probe, signal).catch((error) => {
      if (!(error instanceof TypeError)) throw error;
      // Offline before the app was cached, there are no probes: the browser is taken at its word.
      return Array.from({ length: probe.channelCount }, (_, channel) => channel);
    });
  }
  return { ...(await routeFor(description, verdictOf, failedPaths.get(file.id))), track, file, description };
}

/** Opens a track and reads it at a place, so that Play finds both done. */
export async function readAhead(track: Track, atSeconds: number): Promise<void> {
  const { playbackPath, file } = await planFor(track);
  if (playbackPath !== 'source') return;
  for await (const _ of segmentsOfFile(file, { fromSeconds: spanStartOf(track) + atSeconds })) return;
}

/** Notes that a plan did not play, and says whether there is another to try. */
export function hasOtherPath({ playbackPath, file }: Plan, media: Media): boolean {
  if (typeof media === 'string') {
    doStreamsFail = true;
    return true;
  }
  // What the element cannot decode is damaged, and decoding it whole would fare no better.
  if (playbackPath !== 'source') {
    failedPaths.delete(file.id);
    return false;
  }
  failedPaths.set(file.id, new Set([playbackPath]));
  return true;
}

function blobOf({ playbackPath, track, file }: Plan, signal: AbortSignal): Promise<Blob> {
  if (track === BUILT_IN_TRACK) return demoWav();
  return playbackPath.startsWith('unpacked') ? unpackedWav(file) : trackBlob(track, signal);
}

async function decodedWhole(plan: Plan, signal: AbortSignal): Promise<AudioBuffer> {
  const { track, description } = plan;
  if ((description.seconds || track.durationSeconds) * track.channelCount > 2 * 60 * LONGEST_DECODED_STEREO_MINUTES) {
    throw new InputError(
      `This browser can play ${description.name || 'it'} through Auricle only up to ${LONGEST_DECODED_STEREO_MINUTES} stereo minutes. Split the file, or convert it to FLAC.`,
    );
  }
  return engine.context.decodeAudioData(await (await blobOf(plan, signal)).arrayBuffer());
}

export async function mediaFor(plan: Plan, signal: AbortSignal): Promise<Media> {
  const { playbackPath, track } = plan;
  if (playbackPath === 'source') return undefined;
  if (playbackPath.endsWith('buffer')) return decodedWhole(plan, signal);
  const canStream = navigator.serviceWorker?.controller && storageState.peek() === 'saving' && !doStreamsFail;
  return playbackPath === 'element' && canStream && track.byteCount > LARGEST_BLOB_BYTES
    ? streamPathOf(track.id)
    : blobOf(plan, signal);
}

export const isSameFile = (a: Track, b: Track): boolean => fileIdOf(a) === fileIdOf(b);

/** Takes the element from whatever had it. */
export function deckFor(plan: Plan, media: Media): Deck {
  if (media === undefined) return new JoinedDeck(plan);
  return media instanceof AudioBuffer ? new DecodedDeck(plan, media) : new ElementDeck(plan, media);
}
