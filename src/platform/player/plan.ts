/** Chooses how a file reaches the engine: by the first path that a probe has shown to be right in this browser. */

import type { Description } from '../../core/decoding/description';
import { type Cut, FLOAT_HEADROOM, type Segment, SOURCE_TYPES } from '../../core/decoding/segments';
import { InputError } from '../../core/formats/input-error';
import { message } from '../../core/formats/message';
import type { Track } from '../../core/music/track';
import { AMBISONIC_ROLES, type Role } from '../../core/scene/speakers';
import type { Transcoded } from '../library/bit-rate';
import { lacksFormat } from '../library/inspect-file';
import { type MusicFile, segmentsOfFile } from '../workers/decoding';
import { hasProbe, type Path, type Probe, rolesOfProbe, type Verdict } from './path-probe';

/** An "unpacked" path takes a WAV file from our own decoder in place of the file itself. */
export type PlaybackPath = 'source' | 'element' | 'unpacked element' | 'buffer' | 'unpacked buffer';

export interface Route {
  playbackPath: PlaybackPath;
  /** Of the channels as they will come out. Unknown for a layout that has no probe. */
  roles?: Role[];
  /** For ambisonics that the browser decodes: from the channels as they will come out, to `roles`. */
  matrix?: number[][];
  sourceType?: string;
  /** Makes up for what the path takes off. */
  gain: number;
}

export interface Plan extends Route {
  track: Track;
  file: MusicFile;
  description: Description;
  /** Set if `file` is a server's MP3 of the track. */
  transcoded?: Transcoded;
  /** Where in the file silence first takes the place of damage, once that has been met. */
  damagedAtSeconds?: number;
}

export const segmentsOfPlan = ({ file, transcoded }: Plan, cut: Cut, signal: AbortSignal): AsyncIterable<Segment> =>
  transcoded ? transcoded.segments(cut, signal) : segmentsOfFile(file, cut, signal);

/** The probe that stands for each codec that a Media Source is given as it is. FLAC's is made from a WAV file. */
const SOURCE_KINDS = { flac: 'wav', mp3: 'mp3', aac: 'mp4-aac', opus: 'ogg-opus' };

function pathsFor({ kind, passedAs, own, channelCount = 2 }: Description): [PlaybackPath, Path, probedKind: string][] {
  // What no probe can vouch for is left to the browser only if there is nobody else to decode it.
  const isNative = !own || (!own.isNeeded && hasProbe({ kind, channelCount: Math.max(2, channelCount) }));
  const source = [passedAs || own, 'source', 'source', SOURCE_KINDS[passedAs ?? 'flac']] as const;
  const element = [isNative, 'element', 'element', kind] as const;
  return [
    // Our Vorbis decoder is a download, and costs more power than the browser's.
    ...(kind.endsWith('vorbis') ? [element, source] : [source, element]),
    [own, 'unpacked element', 'element', 'wav'] as const,
    [isNative, 'buffer', 'buffer', kind] as const,
    [own, 'unpacked buffer', 'buffer', 'wav'] as const,
  ].flatMap(([isOpen, ...playbackPath]) => (isOpen ? [playbackPath] : []));
}

/** The nearest probe there is. Only one of the very kind and layout says anything about order. */
function probeFor(path: Path, kind: string, channelCount: number): { probe: Probe; isExact: boolean } {
  const probes = [
    { kind, channelCount: Math.max(2, channelCount) },
    { kind, channelCount: 2 },
  ];
  const nearest = probes.find(hasProbe) ?? { kind: 'wav', channelCount: 2 };
  return { probe: { path, ...nearest }, isExact: nearest.kind === kind && nearest.channelCount === channelCount };
}

/** Rejects with an InputError that names the format if no path is right. Paths in `failed` are passed over. */
export async function routeFor(
  description: Description,
  verdictOf: (probe: Probe) => Promise<Verdict>,
  failed: ReadonlySet<PlaybackPath> = new Set(),
): Promise<Route> {
  const { name, kind, own, passedAs, refusal, ambisonics, channelCount = 2 } = description;
  if (refusal) throw new InputError(refusal);
  let isGarbled = false;
  for (const [playbackPath, path, probedKind] of pathsFor(description).filter(
    ([playbackPath]) => !failed.has(playbackPath),
  )) {
    const { probe, isExact } = probeFor(path, probedKind, channelCount);
    const verdict = await verdictOf(probe);
    isGarbled ||= verdict === 'garbled';
    if (!Array.isArray(verdict)) continue;
    const order = isExact ? verdict : Array.from({ length: channelCount }, (_, place) => place);
    const matrix = own ? undefined : ambisonics?.matrix.map((gains) => order.map((place) => gains[place]));
    // Plain samples stay in the order in which they were stored or decoded.
    const sent =
      own && (probedKind === 'wav' || kind === 'aiff')
        ? own.roles
        : (description.roles ?? (isExact ? rolesOfProbe(probe) : undefined));
    return {
      playbackPath,
      roles: matrix ? [...AMBISONIC_ROLES] : sent && order.map((place) => sent[place]),
      matrix,
      sourceType: playbackPath === 'source' ? SOURCE_TYPES[passedAs ?? 'flac'] : undefined,
      gain: playbackPath === 'source' && own?.canPassFullScale ? FLOAT_HEADROOM : 1,
    };
  }

  if (!isGarbled)
    throw name
      ? lacksFormat(name)
      : new InputError(
          message('player.unknownFormat', 'This browser cannot play this kind of file. Convert it to FLAC or MP3.'),
        );
  throw new InputError(
    name
      ? message(
          'player.formatGarbled',
          'This browser mixes up the channels of {format}. Convert it to FLAC, or use another browser.',
          { format: name },
        )
      : message(
          'player.garbled',
          'This browser mixes up the channels of this kind of file. Convert it to FLAC, or use another browser.',
        ),
  );
}
