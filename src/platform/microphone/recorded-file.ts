import { InputError, isInputError, reasonOf } from '../../core/formats/input-error';
import { type Message, message } from '../../core/formats/message';
import { type Audio, readWav } from '../../core/formats/wav';
import type { Side, Spherical } from '../../core/geometry/direction';
import type { Heard } from '../../core/recording/hearing';
import { type Reviewed, reviewed } from '../../core/recording/recorded-set';
import { type RoomResponse, roomOfTakes } from '../../core/recording/room-responses';
import { takeOf } from '../../core/recording/take';
import { sharedOut } from '../../core/recording/takes-file';
import { hearInWorker } from '../workers/recording';
import type { JobControl } from '../workers/sofa';

export type ReviewedFiles = Reviewed & { room: RoomResponse[] };

const DECODED_RATE_HZ = 48_000;

/** A WAV file as it is, and whatever else a recorder writes through the browser's decoder. */
export async function decodeRecording(bytes: Uint8Array<ArrayBuffer>): Promise<Audio> {
  if (String.fromCharCode(...bytes.subarray(8, 12)) === 'WAVE') return readWav(bytes);
  const buffer = await new OfflineAudioContext(1, 1, DECODED_RATE_HZ).decodeAudioData(bytes.buffer).catch((cause) => {
    throw new InputError(
      message('recording.unreadable', 'This browser cannot read it as sound. Save the recording as WAV.'),
      { cause },
    );
  });
  const channels = Array.from({ length: buffer.numberOfChannels }, (_, channel) =>
    buffer.getChannelData(channel).slice(),
  );
  return { sampleRateHz: buffer.sampleRate, channels };
}

/** One file holds a sweep for each direction; several hold a direction each. Fewer than planned are the plan's first. */
export async function reviewFiles(
  files: File[],
  read: (file: File) => Promise<Uint8Array<ArrayBuffer>>,
  plan: Spherical[],
  ear: Side | undefined,
  { signal, onProgress }: JobControl,
): Promise<ReviewedFiles> {
  const refusePast = (count: number, fault: Message) => {
    if (count > plan.length) throw new InputError(fault);
  };
  refusePast(
    files.length,
    message(
      'recording.tooManyFiles',
      'That is {count} files for {directions} directions. Set the number of directions to the one that you measured.',
      { count: files.length, directions: plan.length },
    ),
  );
  const heard: Heard[] = [];
  for (const file of files.toSorted((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }))) {
    signal.throwIfAborted();
    onProgress(heard.length / files.length);
    try {
      heard.push(await hearInWorker(await decodeRecording(await read(file))));
    } catch (error) {
      throw isInputError(error)
        ? new InputError(
            message('recording.inFile', '{name}: {reason}', { name: file.name, reason: reasonOf(error) }),
            { cause: error },
          )
        : error;
    }
  }
  const shares = files.length > 1 ? heard : sharedOut(heard[0], Math.max(1, heard[0].arrivals.length));
  refusePast(
    shares.length,
    message(
      'recording.tooManySweeps',
      'That is {count} sweeps for {directions} directions. Set the number of directions to the one that you measured.',
      { count: shares.length, directions: plan.length },
    ),
  );
  const wanted = plan.map((direction) => ({ ...direction, ear }));
  const review = reviewed(shares.map((share, index) => takeOf(share, wanted[index])));
  return { ...review, room: roomOfTakes(shares, wanted, review.isSwapped) };
}
