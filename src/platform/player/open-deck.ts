/** From a track to its plan, and from a plan to a deck. */

import { type Description, UNKNOWN_FILE } from '../../core/decoding/description';
import { InputError, isInputError } from '../../core/formats/input-error';
import { message } from '../../core/formats/message';
import { isStored, type Track } from '../../core/music/track';
import { DEMO_SECONDS, DEMO_TITLE } from '../../core/scene/demo/about';
import { logged } from '../errors/log';
import { t } from '../language/words';
import { transcodedOf } from '../library/bit-rate';
import { refusalOf } from '../library/inspect-file';
import { isOnServer, musicFileOf, streamUrlOf, trackBlob, withSize } from '../library/origin';
import { describeFile, type MusicFile, unpackedWav } from '../workers/decoding';
import { type Deck, type DeckParts, spanStartOf } from './deck';
import { DecodedDeck } from './decoded-deck';
import { demoWav } from './demo';
import { ElementDeck } from './element-deck';
import { JoinedDeck } from './joined-deck';
import type { Prober } from './path-probe';
import { type Plan, type PlaybackPath, type Route, routeFor, segmentsOfPlan } from './plan';

/** A song-sized file is handed over whole, so that it plays on whatever becomes of the service worker. */
const LARGEST_BLOB_BYTES = 16e6;
/** Decoded sound takes 23 MB a stereo minute. */
const LONGEST_DECODED_STEREO_MINUTES = 12;

export const BUILT_IN_TRACK: Track = {
  id: 'built-in',
  title: DEMO_TITLE,
  get artist() {
    return t('Built into Auricle');
  },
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

export interface Ready {
  plan: Plan;
  /** What an element is given, or what was decoded. A Media Source reads for itself. */
  media: string | Blob | AudioBuffer | undefined;
}

/** Takes the element from whatever had it. */
export function deckFor(parts: DeckParts, { plan, media }: Ready): Deck {
  if (media === undefined) return new JoinedDeck(parts, plan);
  const isDecoded = typeof media === 'object' && 'getChannelData' in media;
  return isDecoded ? new DecodedDeck(parts, plan, media) : new ElementDeck(parts, plan, media);
}

async function blobOf(plan: Plan, signal: AbortSignal): Promise<Blob> {
  const { playbackPath, track, file, transcoded, description } = plan;
  if (track === BUILT_IN_TRACK) return demoWav();
  if (!playbackPath.startsWith('unpacked'))
    return (
      transcoded?.blob(description.kind === 'mp3' ? 'audio/mpeg' : track.mimeType, signal) ?? trackBlob(track, signal)
    );
  const { wav, damagedAtSeconds } = await unpackedWav(file);
  plan.damagedAtSeconds = damagedAtSeconds;
  return wav;
}

/** A stored copy that cannot be opened is still offered to the browser. Any other origin's failure names its cause. */
function descriptionOf(track: Track, file: MusicFile): Description | Promise<Description> {
  if (track === BUILT_IN_TRACK) return BUILT_IN_FILE;
  return describeFile(file).catch((error) => {
    if (isInputError(error) && !isStored(track)) throw error;
    return logged('opening a track', UNKNOWN_FILE)(error);
  });
}

export function createOpener(prober: Prober, engine: DeckParts['engine']) {
  /** Files that failed in a Media Source. */
  const failedPaths = new Map<string, Set<PlaybackPath>>();
  let doStreamsFail = false;

  /** Without a signal nothing is probed, as while a deck plays, and a plan that would need a probe is rejected. */
  async function planFor(listed: Track, signal?: AbortSignal): Promise<Plan> {
    const transcoded = transcodedOf(listed);
    const track = transcoded ? listed : await withSize(listed, signal);
    const file = transcoded?.file ?? musicFileOf(track);
    const description = await descriptionOf(track, file);
    if (track.origin?.kind === 'server' && !transcoded) {
      import('../library/reread')
        .then(({ learnFromFile }) => learnFromFile(track, description.channelCount))
        .catch(logged('reading tags again'));
    }
    const route = () => routeFor(description, (probe) => prober.verdictOf(probe, signal), failedPaths.get(file.id));
    const stereoMinutes = (((!transcoded && description.seconds) || track.durationSeconds) * track.channelCount) / 120;
    const isTooLong = ({ playbackPath }: Route) =>
      playbackPath.endsWith('buffer') && stereoMinutes > LONGEST_DECODED_STEREO_MINUTES;
    let found = await route();
    if (signal && isTooLong(found)) {
      // A probe can miss a path that works, so no track is refused on an old verdict.
      prober.forgetFaults();
      found = await route();
    }
    if (!isTooLong(found)) return { ...found, track, file, description, transcoded };
    throw new InputError(
      description.name
        ? message(
            'player.formatTooLong',
            'This browser can play {format} through Auricle only up to {minutes} stereo minutes. Split the file, or convert it to FLAC.',
            { format: description.name, minutes: LONGEST_DECODED_STEREO_MINUTES },
          )
        : message(
            'player.tooLong',
            'This browser can play it through Auricle only up to {minutes} stereo minutes. Split the file, or convert it to FLAC.',
            { minutes: LONGEST_DECODED_STEREO_MINUTES },
          ),
    );
  }

  return {
    planFor,
    /** A plan that was made for the other bit rate is of no use. Reading it in an effect subscribes to the setting. */
    isTranscoded: (track: Track): boolean => transcodedOf(track) !== undefined,
    refusalOf: (plan?: Plan) => refusalOf(plan?.description ?? UNKNOWN_FILE),
    /** Opens a track and reads it at a place, so that Play finds both done. */
    async readAhead(track: Track, atSeconds: number, signal: AbortSignal): Promise<void> {
      const plan = await planFor(track);
      if (plan.playbackPath !== 'source') return;
      for await (const _ of segmentsOfPlan(plan, { fromSeconds: spanStartOf(track) + atSeconds }, signal)) return;
    },
    async mediaFor(plan: Plan, signal: AbortSignal): Promise<Ready['media']> {
      const { playbackPath, track } = plan;
      if (playbackPath === 'source') return undefined;
      const isSlowWhole = isOnServer(track) ? !plan.transcoded : track.byteCount > LARGEST_BLOB_BYTES;
      const isStreamed = playbackPath === 'element' && !doStreamsFail && isSlowWhole;
      const media = (isStreamed && streamUrlOf(track)) || (await blobOf(plan, signal));
      if (typeof media === 'string' || !playbackPath.endsWith('buffer')) return media;
      return engine.context.decodeAudioData(await media.arrayBuffer());
    },
    /** Notes that a plan did not play, and says whether there is another to try. */
    hasOtherPath({ plan: { playbackPath, file }, media }: Ready): boolean {
      if (typeof media === 'string') doStreamsFail = true;
      else if (playbackPath === 'source') failedPaths.set(file.id, new Set([playbackPath]));
      // What the element cannot decode is damaged, and decoding it whole would fare no better.
      else failedPaths.delete(file.id);
      return typeof media === 'string' || playbackPath === 'source';
    },
  };
}

export type Opener = ReturnType<typeof createOpener>;
