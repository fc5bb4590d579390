import { mixed } from '../../core/decoding/ambisonics';
import { InputError, reasonOf } from '../../core/formats/input-error';
import { message } from '../../core/formats/message';
import type { Span } from '../../core/music/track';
import { type Role, rolesFor } from '../../core/scene/speakers';
import { refusalOf } from '../library/inspect-file';
import { describeFile, looseFile, unpackedWav } from '../workers/decoding';
import { prober } from './now-playing';
import { type PlaybackPath, routeFor } from './plan';

/** A cue sheet's track is cut from its whole file, and decoded sound takes 23 MB a stereo minute. */
const LONGEST_SHARED_STEREO_MINUTES = 20;
const STREAMING_PATHS = new Set<PlaybackPath>(['source', 'element', 'unpacked element']);

/** For exports: any file that the player plays. It makes no sound. */
export async function decodeWhole(
  blob: Blob,
  sampleRateHz: number,
  signal: AbortSignal,
  span?: Span,
): Promise<{ channels: Float32Array[]; roles: Role[] }> {
  const file = looseFile(blob);
  const description = await describeFile(file);
  if (
    span &&
    (description.seconds ?? Infinity) * (description.channelCount ?? 2) > 2 * 60 * LONGEST_SHARED_STEREO_MINUTES
  ) {
    throw new InputError(
      message(
        'player.partOfLongFile',
        'It is one part of a long file. Split the file, or use “auricle render” on a computer.',
      ),
    );
  }
  const { playbackPath, roles, matrix } = await routeFor(
    description,
    (probe) => prober.verdictOf(probe, signal),
    STREAMING_PATHS,
  );
  const bytes = await (playbackPath === 'buffer' ? blob : (await unpackedWav(file)).wav).arrayBuffer();
  const decoded = await new OfflineAudioContext(1, 1, sampleRateHz).decodeAudioData(bytes).catch((cause) => {
    throw new InputError(reasonOf(refusalOf(description)), { cause });
  });
  const { numberOfChannels, duration } = decoded;
  const [from, to] = [span?.startSeconds ?? 0, span?.endSeconds ?? duration].map((seconds) =>
    Math.round(seconds * sampleRateHz),
  );
  const heard = Array.from({ length: numberOfChannels }, (_, channel) =>
    decoded.getChannelData(channel).subarray(from, to),
  );
  const channels = matrix ? mixed(matrix, heard) : heard;
  return { channels, roles: roles?.length === channels.length ? roles : rolesFor(channels.length) };
}
