import { InputError } from '../../core/formats/input-error';
import { refusePastSize } from '../../core/formats/json';
import { message } from '../../core/formats/message';
import type { ExportFormat } from '../../core/measured/export';
import { audioTypeOf, type Track, titleFromFileName } from '../../core/music/track';
import type { Profile } from '../../core/profile/profile';
import type { SoundSettings } from '../../core/scene/settings';
import { soundSettings } from '../audio/sound';
import { fileNameFor } from '../device/save-file';
import { probeFile } from '../library/inspect-file';
import { trackBlob } from '../library/origin';
import { decodeWhole } from '../player/decode-whole';
import { openRooms, ownRooms } from '../storage/rooms';
import { hrtfSetFor } from '../workers/model';
import { deriveInWorker } from '../workers/rooms';
import { exportInWorker, type JobControl, renderInWorker } from '../workers/sofa';

export interface Choices {
  sampleRateHz: number;
  room: SoundSettings['room'];
  ownRoomId?: string;
  densify: boolean;
}

/** A browser decodes a file only whole, at 23 MB for a minute of stereo. */
const LONGEST_STEREO_MINUTES = 12;
const MUSIC_LIMIT_BYTES = 400e6;

async function ownRoomOf({ room, ownRoomId }: Choices) {
  if (room !== 'own') return undefined;
  await openRooms();
  return ownRooms.peek()?.find(({ id }) => id === ownRoomId);
}

/** Headphone correction is left out, because the program that plays the file may well apply its own. */
async function soundOf(profile: Profile, choices: Choices, { signal }: JobControl) {
  const file = await ownRoomOf(choices);
  const ownRoom = file && (await deriveInWorker(file, choices.sampleRateHz, signal));
  return { ...soundSettings.value, room: choices.room, ownRoom, balanceDb: profile.listening.balanceDb };
}

export async function makeFilterFile(
  profile: Profile,
  format: ExportFormat,
  choices: Choices,
  control: JobControl,
): Promise<File> {
  const table = await hrtfSetFor(profile, choices.sampleRateHz);
  const { name } = profile;
  const densify = choices.densify ? profile.measured?.directions : undefined;
  const parts = await exportInWorker(
    { table, format, name, sound: await soundOf(profile, choices, control), densify },
    control,
  );
  if (format === 'sofa')
    return new File(parts, fileNameFor(`${name} ${choices.sampleRateHz}`, 'sofa'), {
      type: 'application/octet-stream',
    });
  // An own room that is gone plays as the studio.
  const ownName = (await ownRoomOf(choices))?.name.slice(0, 15) ?? 'studio';
  const room = choices.room === 'own' ? ownName : choices.room === 'off' ? 'no room' : choices.room;
  return new File(parts, fileNameFor(`${name.slice(0, 30)} ${format} ${room} ${choices.sampleRateHz}`, 'wav'), {
    type: 'audio/wav',
  });
}

async function decodeMusic(music: File | Track, sampleRateHz: number, signal: AbortSignal) {
  const isFile = music instanceof File;
  refusePastSize(message('what.track', 'The track'), isFile ? music.size : music.byteCount, MUSIC_LIMIT_BYTES);
  const about = isFile ? await probeFile(music, audioTypeOf(music.name) ?? music.type, signal) : music;
  const longestMinutes = (2 * LONGEST_STEREO_MINUTES) / Math.max(2, about.channelCount);
  if (about.durationSeconds > 60 * longestMinutes) {
    throw new InputError(
      message(
        'export.tooLong',
        'It is longer than {minutes} minutes. Split it, or use “auricle render” on a computer.',
        { minutes: Math.floor(longestMinutes) },
      ),
    );
  }
  return isFile
    ? { title: titleFromFileName(music.name), decoded: await decodeWhole(music, sampleRateHz, signal) }
    : {
        title: music.title,
        decoded: await decodeWhole(await trackBlob(music, signal), sampleRateHz, signal, music.span),
      };
}

export async function makeTrackFile(
  profile: Profile,
  music: File | Track,
  choices: Choices,
  control: JobControl,
): Promise<File> {
  const [{ title, decoded }, table] = await Promise.all([
    decodeMusic(music, choices.sampleRateHz, control.signal),
    hrtfSetFor(profile, choices.sampleRateHz),
  ]);
  const parts = await renderInWorker(
    decoded.channels,
    { table, roles: decoded.roles, sound: await soundOf(profile, choices, control) },
    control,
  );
  return new File(parts, fileNameFor(`${title.slice(0, 50)} binaural`, 'wav'), { type: 'audio/wav' });
}
