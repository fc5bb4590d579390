import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';
import { basename } from 'node:path';
import { openWavMusic, type WavMusic } from '../core/decoding/wav-music';
import { InputError, isInputError } from '../core/formats/input-error';
import { inEnglish } from '../core/formats/message';
import { wavHeader } from '../core/formats/wav-writer';
import type { HeadphoneEq } from '../core/headphones/eq';
import { fileRenderer, PIECE_FRAMES } from '../core/scene/file-renderer';
import { type OfflineOptions, renderOffline } from '../core/scene/offline';
import { checkedSettings, type Room, type RoomOptions } from '../core/scene/public';
import type { Room as OwnRoom } from '../core/scene/rooms';
import { rolesFor } from '../core/scene/speakers';
import { Ears } from './ears';
import { fileError, writeWhole } from './files';

/** Full scale is 1. Channels are in the order of a WAV file. */
export interface Audio {
  sampleRateHz: number;
  channels: Float32Array[];
}

export interface RenderOptions extends RoomOptions {
  /** The average ear by default. */
  ears?: Ears;
  /** 'off' by default. */
  room?: Room;
  /** Of mono sound, which is ahead by default. Azimuth 90° is left. Other sound plays on its loudspeakers. */
  azimuthDeg?: number;
  elevationDeg?: number;
  /** The head turns to the left throughout. */
  turnDegPerS?: number;
  /** Shelves of up to ±9 dB, at 140 Hz and 4 kHz. */
  bassDb?: number;
  trebleDb?: number;
  /** @internal */
  eq?: HeadphoneEq;
  /** @internal In place of `room`. */
  ownRoomAt?: (sampleRateHz: number) => OwnRoom;
}

export interface FileOptions extends RenderOptions {
  signal?: AbortSignal;
  /** Told of anything that was set right on the way. */
  onNote?: (note: string) => void;
}

/** Runs a step of reading, so that a failure names the input and is not taken for one of writing. */
function reading<Value>(path: string, step: () => Value): Value {
  try {
    return step();
  } catch (error) {
    throw isInputError(error) ? new InputError(`${path}: ${error.message}`) : fileError('read', path, error);
  }
}

function openInput(file: number, path: string): WavMusic {
  const stats = fstatSync(file);
  if (!stats.isFile()) throw new InputError('It is not an ordinary file. Give the path of a WAV file.');
  let bytes = new Uint8Array();
  function read(start: number, length: number): Uint8Array {
    // Pieces of sound, which are large and used at once, share one buffer.
    if (length < PIECE_FRAMES || length !== bytes.length) bytes = new Uint8Array(length);
    return bytes.subarray(0, readSync(file, bytes, 0, length, start));
  }
  return openWavMusic({ byteCount: stats.size, read }, basename(path));
}

async function offlineOptionsFor(
  sampleRateHz: number,
  channelCount: number,
  options: RenderOptions,
): Promise<OfflineOptions> {
  const { ears = new Ears(), azimuthDeg = 0, elevationDeg = 0, turnDegPerS = 0, eq, ownRoomAt, ...settings } = options;
  if (!(ears instanceof Ears)) throw new TypeError('ears should come from deriveEars or loadEars, and be awaited.');
  if (![azimuthDeg, elevationDeg, turnDegPerS].every(Number.isFinite)) {
    throw new RangeError('azimuthDeg, elevationDeg and turnDegPerS should be finite numbers.');
  }
  if (channelCount > 1 && (azimuthDeg || elevationDeg)) {
    throw new InputError(
      `An azimuth and an elevation place a mono file, and this one has ${channelCount} channels. Leave them out, or mix it down.`,
    );
  }
  return {
    sound: {
      ...checkedSettings(settings),
      ...(ownRoomAt && { room: 'own', ownRoom: ownRoomAt(sampleRateHz) }),
      balanceDb: ears.profile?.listening.balanceDb,
      eq,
    },
    table: await ears.hrtfSetAt(sampleRateHz),
    channelCount,
    direction: channelCount === 1 ? { azimuthDeg, elevationDeg } : undefined,
    turnDegPerS,
  };
}

/** Two channels for headphones, limited to full scale, and longer than the sound by the room's tail. */
export async function render({ sampleRateHz, channels }: Audio, options: RenderOptions = {}): Promise<Audio> {
  rolesFor(channels.length);
  if (channels.some(({ length }) => length !== channels[0].length)) {
    throw new RangeError('The channels should all have the same length.');
  }
  const offline = await offlineOptionsFor(sampleRateHz, channels.length, options);
  return { sampleRateHz, channels: renderOffline(offline, channels) };
}

/** As `render`, from a WAV file of any length to one of 32-bit floats. A failure leaves no file. */
export async function renderFile(path: string, outPath: string, options: FileOptions = {}): Promise<void> {
  const input = reading(path, () => openSync(path, 'r'));
  try {
    await renderWav(
      path,
      reading(path, () => openInput(input, path)),
      outPath,
      options,
    );
  } finally {
    closeSync(input);
  }
}

/** `writeFile` would stop at every 512 kB, until this thread is free to send the next. */
async function writeAll(output: FileHandle, bytes: Uint8Array): Promise<void> {
  for (let at = 0; at < bytes.length; ) at += (await output.write(bytes, at)).bytesWritten;
}

async function renderWav(path: string, wav: WavMusic, outPath: string, options: FileOptions): Promise<void> {
  const offline = await offlineOptionsFor(wav.sampleRateHz, wav.roles.length, options);
  const renderer = fileRenderer({ ...offline, roles: wav.roles }, wav.frameCount);
  await writeWhole(outPath, async (partPath) => {
    const output = await open(partPath, 'w');
    const frameCount = wav.frameCount + renderer.tailFrames;
    let writing = output.writeFile(
      wavHeader({ sampleRateHz: wav.sampleRateHz, channelCount: 2, frameCount, encoding: 'float32' }),
    );
    try {
      const pieces = wav.pieces(PIECE_FRAMES);
      for (let first = 0; first < wav.frameCount; first += PIECE_FRAMES) {
        const channels = reading(path, () => pieces.next().value);
        const bytes = renderer.push(channels);
        if (bytes.length === 0) continue;
        // Each piece is written while the next is rendered. The wait lets Ctrl-C in, which must leave no half-written file.
        await writing;
        options.signal?.throwIfAborted();
        writing = writeAll(output, bytes);
      }
      await writing;
      await writeAll(output, renderer.finish());
    } finally {
      await Promise.allSettled([writing]);
      await output.close();
    }
  });
  for (const note of wav.notes()) options.onNote?.(inEnglish(note));
}
