/** What a music file says about itself, and whether this browser can play it. */
import type { IAudioMetadata } from 'music-metadata';
import { InputError } from '../formats/input-error';
import { type Track, tidyTag, titleFromFileName } from '../music/track';
import { rolesFor } from '../scene/speakers';

/** iOS reads no further than the header without a tap, so its first audio is waited for only briefly. */
const FIRST_AUDIO_MS = 400;
const PATIENCE_MS = 20_000;

type Tags = 'title' | 'artist' | 'album' | 'albumArtist' | 'discNumber' | 'trackNumber';

export interface Inspection extends Pick<Track, Tags | 'durationSeconds' | 'channelCount'> {
  picture?: Blob;
}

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

function refusalOf(metadata: IAudioMetadata | undefined): InputError {
  const { codec, container, sampleRate } = metadata?.format ?? {};
  const kind = tidyTag(container?.startsWith('AIFF') ? 'AIFF' : (codec ?? container));
  if (!kind || !sampleRate) return new InputError('It is damaged, or is not audio that this browser can play.');
  if (/^(MPEG|FLAC|Vorbis|Opus|AAC|PCM)/i.test(kind)) {
    return new InputError('It is damaged, cut short or copy-protected. Try another copy.');
  }
  return new InputError(`This browser cannot play ${kind}. Convert it to FLAC or MP3.`);
}

export async function inspectFile(file: File, mimeType: string, signal: AbortSignal): Promise<Inspection> {
  const { parseBlob, selectCover } = await import('music-metadata');
  const typed = file.slice(0, file.size, mimeType);
  const [metadata, playedSeconds] = await Promise.all([
    // By content first, since names lie. A file with unreadable tags may still play.
    parseBlob(file.slice())
      .catch(() => parseBlob(typed))
      .catch(() => undefined),
    playableSeconds(typed, signal),
  ]);
  if (playedSeconds === undefined || playedSeconds === 0) throw refusalOf(metadata);
  const { common, format } = metadata ?? {};
  if (format?.hasAudio === false && format.hasVideo) throw new InputError('It is a video with no sound.');
  const cover = selectCover(common?.picture);
  return {
    title: tidyTag(common?.title) || titleFromFileName(file.name),
    artist: tidyTag(common?.artist),
    album: tidyTag(common?.album),
    albumArtist: tidyTag(common?.albumartist) || (common?.compilation ? 'Various artists' : ''),
    discNumber: common?.disk.no || 1,
    trackNumber: common?.track.no || 0,
    durationSeconds: [playedSeconds, format?.duration].find(Number.isFinite) ?? 0,
    channelCount: rolesFor(format?.numberOfChannels || 2).length,
    picture: cover ? new Blob([cover.data as Uint8Array<ArrayBuffer>]) : undefined,
  };
}
