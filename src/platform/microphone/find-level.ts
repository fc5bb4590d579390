import { type Heard, withChannelsSwapped } from '../../core/recording/hearing';
import {
  CHECK_STEP_DB,
  type Check,
  checkLevel,
  firstLevelDb,
  type Setting,
  type Source,
} from '../../core/recording/level-check';
import { volumeGain } from '../audio/volume';
import { hearInWorker } from '../workers/recording';
import type { Microphone, Played } from './microphone';

/** The microphones as they are worn. */
export interface Rig extends Setting {
  microphone: Microphone;
  isSwapped: boolean;
}

export interface CheckedRig extends Rig {
  gainDb: number;
  clearanceDb: number;
}

export async function listen({ microphone, isSwapped }: Rig, sweeps: Played[], signal: AbortSignal): Promise<Heard> {
  const heard = await hearInWorker(await microphone.record(sweeps, signal));
  signal.throwIfAborted();
  return isSwapped ? withChannelsSwapped(heard) : heard;
}

/** Always starts from quiet. */
export async function findLevel(
  rig: Rig,
  source: Source,
  signal: AbortSignal,
): Promise<Exclude<Check, { nextDb: number }>> {
  const side = (source === 'headphones' && rig.ear) || 'left';
  const playedDb = [firstLevelDb(source, volumeGain.peek())];
  for (;;) {
    const gainDb = playedDb[playedDb.length - 1];
    const sweeps = [gainDb - CHECK_STEP_DB, gainDb].map((gainDb) => ({ gainDb, side }));
    const check = checkLevel(await listen(rig, sweeps, signal), playedDb, source, rig);
    if (!('nextDb' in check)) return check;
    playedDb.push(check.nextDb);
  }
}
