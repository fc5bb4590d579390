/** Records claps or a sweep. The recording goes to a worker, and only the room's responses come back. */

import { InputError } from '../../core/formats/input-error';
import { message } from '../../core/formats/message';
import { firstLevelDb } from '../../core/recording/level-check';
import type { RoomFile } from '../../core/rooms/room-file';
import { nextSweepDb } from '../../core/rooms/sweep-level';
import { volumeGain } from '../audio/volume';
import { roomOfRecording } from '../workers/rooms';
import { type Microphone, openMicrophone } from './microphone';

export type Cue = 'opening' | 'wait' | 'clap' | 'sweep' | 'working';

/** Each clap has time to die away, also if it is a little late. */
const CLAPS_AT_SECONDS = [1.5, 4, 6.5];
const CUE_SECONDS = 0.8;
const RECORDED_SECONDS = 9.5;
const AFTER_SWEEP_SECONDS = 2.5;
/** A decay needs no treble, so a headset's microphone will do. */
const LOWEST_RATE_HZ = 8000;

async function withMicrophone(
  signal: AbortSignal,
  work: (microphone: Microphone, signal: AbortSignal) => Promise<RoomFile>,
) {
  const closing = new AbortController();
  const close = () => closing.abort();
  signal.addEventListener('abort', close);
  const changed = () =>
    closing.abort(new InputError(message('room.devicesChanged', 'Something was plugged in or out. Try again.')));
  try {
    return await work(await openMicrophone(undefined, closing.signal, changed, LOWEST_RATE_HZ), closing.signal);
  } finally {
    close();
  }
}

/** Call these two inside a tap. */
export function hearClaps(
  name: string,
  signal: AbortSignal,
  onCue: (cue: Cue, count?: number) => void,
): Promise<RoomFile> {
  onCue('opening');
  return withMicrophone(signal, async (microphone, open) => {
    onCue('wait');
    const timers = CLAPS_AT_SECONDS.flatMap((seconds, index) => [
      setTimeout(() => onCue('clap', index + 1), 1000 * seconds),
      setTimeout(() => onCue('wait'), 1000 * (seconds + CUE_SECONDS)),
    ]);
    const audio = await microphone.record([], open, RECORDED_SECONDS).finally(() => timers.forEach(clearTimeout));
    onCue('working');
    return roomOfRecording(audio, name, open);
  });
}

export function hearSweep(name: string, signal: AbortSignal, onCue: (cue: Cue) => void): Promise<RoomFile> {
  onCue('opening');
  return withMicrophone(signal, async (microphone, open) => {
    async function play(gainDb: number): Promise<RoomFile> {
      onCue('sweep');
      const audio = await microphone.record([{ gainDb, side: 'left' }], open, AFTER_SWEEP_SECONDS);
      onCue('working');
      return roomOfRecording(audio, name, open, 'own').catch((error) => {
        const nextDb = nextSweepDb(gainDb, error);
        if (nextDb === undefined) throw error;
        return play(nextDb);
      });
    }
    return play(firstLevelDb('loudspeaker', volumeGain.peek()));
  });
}
