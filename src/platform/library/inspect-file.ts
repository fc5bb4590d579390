/** Whether a music file can be played here, and what the library notes of its sound. */
import type { IFormat } from 'music-metadata';
import { ambisonicsNotes } from '../../core/decoding/ambisonics';
import { routingFor } from '../../core/decoding/channels';
import { OUT_OF_SCALE } from '../../core/decoding/damage';
import type { Description } from '../../core/decoding/description';
import type { Inspection } from '../../core/decoding/inspect';
import { SOURCE_TYPES } from '../../core/decoding/segments';
import { InputError, isInputError } from '../../core/formats/input-error';
import { message } from '../../core/formats/message';
import { clockText, type Track } from '../../core/music/track';
import { AMBISONIC_ROLES, rolesFor } from '../../core/scene/speakers';
import { logError, logged } from '../errors/log';
import { t, worded } from '../language/words';
import { describeFile, inspectFile, looseFile, type MusicFile, tryDecoder } from '../workers/decoding';
import { musicFileOf } from './origin';

/** iOS reads no further than the header without a tap, so its first audio is waited for only briefly. */
const FIRST_AUDIO_MS = 400;
const PATIENCE_MS = 20_000;
const LONGEST_PADDING_SECONDS = 0.2;

const CONTAINER_TYPES: Record<string, string> = {
  flac: 'audio/flac',
  mp3: 'audio/mpeg',
  adts: 'audio/aac',
  mp4: 'audio/mp4',
  ogg: 'audio/ogg',
  matroska: 'audio/webm',
  wav: 'audio/wav',
};
const CODEC_NAMES: Record<string, string> = {
  aac: 'mp4a.40.2',
  opus: 'opus',
  vorbis: 'vorbis',
  flac: 'flac',
  mp3: 'mp3',
};

/** The length that a media element finds (NaN if it cannot tell), or undefined if it refuses the file. */
function playableSeconds(file: Blob, signal: AbortSignal): Promise<number | undefined> {
  const element = new Audio();
  const url = URL.createObjectURL(file);
  const done = new AbortController();
  return new Promise<number | undefined>((resolve, reject) => {
    const accept = () => resolve(element.duration);
    const on = (target: EventTarget, type: string, listener: () => void) =>
      target.addEventListener(type, listener, { signal: done.signal });
    on(element, 'error', () => resolve(undefined));
    on(element, 'loadeddata', accept);
    on(element, 'loadedmetadata', () => on(AbortSignal.timeout(FIRST_AUDIO_MS), 'abort', accept));
    on(AbortSignal.timeout(PATIENCE_MS), 'abort', accept);
    on(signal, 'abort', () => reject(signal.reason));
    element.preload = 'auto';
    element.src = url;
  }).finally(() => {
    done.abort();
    element.removeAttribute('src');
    element.load();
    URL.revokeObjectURL(url);
  });
}

/** What to ask a browser about each kind that it may have a decoder for. */
function mediaTypeOf(kind: string): string | undefined {
  const [container, codec] = kind.split('-');
  const type = CONTAINER_TYPES[container];
  return codec ? type && CODEC_NAMES[codec] && `${type}; codecs="${CODEC_NAMES[codec]}"` : type;
}

export const lacksFormat = (name: string): InputError =>
  new InputError(message('music.lacksFormat', 'This browser cannot play {name}. Convert it to FLAC or MP3.', { name }));

/** For a file that did not play. It is called damaged only if something here knows its format. */
export function refusalOf({ name, kind, own, fault }: Description): InputError {
  const isKnown = !name || own || new Audio().canPlayType(mediaTypeOf(kind) ?? '') !== '';
  return isKnown
    ? new InputError(message('music.damaged', 'It is damaged, cut short or copy-protected. Try another copy.'), {
        cause: fault,
      })
    : lacksFormat(name);
}

/** Also fetches the decoder, so that the file will play offline. */
async function decodesHere(file: MusicFile): Promise<boolean> {
  try {
    await tryDecoder(file);
    return true;
  } catch (error) {
    if (isInputError(error)) throw error;
    logError('trying a decoder', error);
    return false;
  }
}

type SoundFacts = Pick<Track, 'channelCount' | 'ambisonicOrder' | 'hasVideo' | 'chapters'>;

const inspectionOf = (file: MusicFile): Promise<Inspection> =>
  inspectFile(file).catch(logged('inspecting a music file', {}));

function factsOf(
  { own, roles, ambisonics, hasVideo }: Description,
  { chapters }: Inspection,
  channelCount: number,
): SoundFacts {
  const routed = () => routingFor(own?.roles ?? roles ?? rolesFor(channelCount)).channelCount;
  return {
    channelCount: ambisonics ? AMBISONIC_ROLES.length : routed(),
    ambisonicOrder: ambisonics?.order,
    hasVideo,
    chapters,
  };
}

/** For a track that an earlier release added. */
export async function rereadSound(track: Track): Promise<Partial<Track>> {
  const file = musicFileOf(track);
  const [description, inspection] = [await describeFile(file), await inspectionOf(file)];
  if (!description.channelCount || description.refusal) return {};
  const facts = factsOf(description, inspection, description.channelCount);
  return { ...facts, durationSeconds: inspection.heldSeconds ?? track.durationSeconds };
}

/** An element may refuse a file for its picture or its container, where the sound alone plays. */
const playsAsPackets = ({ passedAs, hasVideo, kind }: Description): boolean =>
  passedAs !== undefined &&
  (hasVideo || kind.startsWith('matroska')) &&
  globalThis.MediaSource?.isTypeSupported(SOURCE_TYPES[passedAs]);

/**
 * Throws an InputError that names the cause if the file cannot be played. `tags` is what the tag reader found.
 * `warning` is for a file that plays, but not as the listener may expect.
 */
export async function probeFile(
  file: File,
  mimeType: string,
  signal: AbortSignal,
  tags?: Promise<IFormat | undefined>,
): Promise<SoundFacts & { durationSeconds: number; warning?: string }> {
  const loose = looseFile(file);
  const description = await describeFile(loose);
  const { kind, own, refusal, ambisonics, hasVideo } = description;
  if (refusal) throw new InputError(refusal);
  const inspection = await inspectionOf(loose);
  const { heldSeconds, isCutShort, isOutOfScale } = inspection;
  if (isOutOfScale) throw new InputError(OUT_OF_SCALE);
  if (heldSeconds !== undefined && heldSeconds <= 0) throw refusalOf(description);
  const seconds = heldSeconds ?? description.seconds;
  const channelCount = description.channelCount || (await tags)?.numberOfChannels || 2;

  function withLength(durationSeconds: number) {
    const warnings = [
      ...(isCutShort ? [t('It is cut short, and plays for {time}.', { time: clockText(durationSeconds) })] : []),
      ...(hasVideo ? [t('It is a video. Auricle plays its sound, with no picture.')] : []),
      ...(ambisonics ? ambisonicsNotes(ambisonics) : []),
    ];
    return {
      ...factsOf(description, inspection, channelCount),
      durationSeconds,
      warning: warnings.map(worded).join(' ') || undefined,
    };
  }

  const isLeftToBrowser = !own || (kind.endsWith('vorbis') && channelCount <= 2);
  const playedSeconds = isLeftToBrowser ? await playableSeconds(file.slice(0, file.size, mimeType), signal) : undefined;
  if (playedSeconds !== undefined && playedSeconds !== 0) {
    // An element may count an encoder's padding, but only it can tell that a file is far from the length that it states.
    const isAgreed = Math.abs(playedSeconds - (seconds ?? Number.NaN)) < LONGEST_PADDING_SECONDS;
    const lengths = [
      isAgreed || heldSeconds || hasVideo ? seconds : undefined,
      playedSeconds,
      seconds,
      (await tags)?.duration,
    ];
    return withLength(lengths.find(Number.isFinite) ?? 0);
  }
  if (seconds && (own ? await decodesHere(loose) : playsAsPackets(description))) return withLength(seconds);
  const extension = /\.(\w+)$/.exec(file.name)?.[1].toUpperCase();
  const isForeign = kind === 'unknown' && !/aiff|caf|ac3/.test(mimeType) && new Audio().canPlayType(mimeType) === '';
  throw extension && isForeign ? lacksFormat(extension) : refusalOf(description);
}
