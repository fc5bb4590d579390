/** Keeps a tracker connected: notices when it goes, lets the sound glide to the front, and tries until it is back. */

import { InputError, isInputError } from '../../../core/formats/input-error';
import { type Message, message } from '../../../core/formats/message';
import { FRONT_POSE, type Quaternion } from '../../../core/pose/pose';
import { wait } from '../../device/wait';
import { logError, logged } from '../../errors/log';
import type { PoseSink } from '../pose-source';

const SILENCE_MS = 1500;
/** The first reading may wait for the sensor to settle. */
const FIRST_SILENCE_MS = 6000;
const [FIRST_RETRY_MS, LONGEST_RETRY_MS] = [500, 8000];
/** A device that has gone may never answer the order to stop. */
const CLOSING_MS = 1000;

/** One connection, from the device's side. */
export interface Link {
  /** `frame` names the sensor's frame of reference, if it says when that changes. */
  read(orientation: Quaternion | undefined, timeMs: number, frame?: unknown): void;
  drop(): void;
  /** Aborted when the connection is over. */
  signal: AbortSignal;
  /** The last to be given runs first, and all before the next connection is made. */
  onClose(cleanUp: () => unknown): void;
}

export interface Device {
  /** Resolves once it has been told to send. */
  connect(link: Link): Promise<void>;
  /** It sends also while the head is still, so silence means that it has gone. */
  isSteady: boolean;
  /** What to do about it if it cannot be reached. */
  advice: Message;
  /** Makes the next search ask again. */
  forget?(): void;
}

/** May show the browser's list of devices if `mayAsk`. */
export type FindDevice = (mayAsk: boolean) => Promise<Device>;

let closing: Promise<unknown> = Promise.resolve();

/** `ended` says whether anything was read. `opened` rejects if the device could not be told to send. */
function open(device: Device, sink: PoseSink, stopped: AbortSignal) {
  const over = new AbortController();
  const drop = () => over.abort();
  stopped.addEventListener('abort', drop, { signal: over.signal });
  const cleanUps: (() => unknown)[] = [];
  let heard: { frame: unknown } | undefined;
  let silence: ReturnType<typeof setTimeout> | undefined;
  const expectWithin = (durationMs: number) => {
    clearTimeout(silence);
    if (device.isSteady && !over.signal.aborted) silence = setTimeout(drop, durationMs);
  };
  const close = () => {
    clearTimeout(silence);
    for (const cleanUp of cleanUps.splice(0).reverse()) {
      closing = closing.then(() => Promise.race([cleanUp(), wait(CLOSING_MS)])).catch(logged('closing a tracker'));
    }
  };
  const ended = new Promise<boolean>((resolve) =>
    over.signal.addEventListener('abort', () => {
      close();
      resolve(heard !== undefined);
    }),
  );
  const link: Link = {
    read(orientation, timeMs, frame) {
      if (!orientation || over.signal.aborted) return;
      if (!heard || heard.frame !== frame) sink.reset();
      heard = { frame };
      expectWithin(SILENCE_MS);
      sink.pose({ ...FRONT_POSE, orientation }, timeMs);
    },
    drop,
    signal: over.signal,
    onClose(cleanUp) {
      cleanUps.push(cleanUp);
      if (over.signal.aborted) close();
    },
  };
  const opened = closing.then(async () => {
    if (over.signal.aborted) return;
    await device.connect(link);
    if (heard || over.signal.aborted) return;
    sink.lost(message('tracker.waiting', 'Waiting for the tracker. {advice}', { advice: device.advice }));
    expectWithin(FIRST_SILENCE_MS);
  });
  opened.catch((error) => {
    logError('connecting a tracker', error);
    drop();
  });
  return { opened, ended };
}

/** If `isAskedFor`, a device that cannot be reached at first is an error. Otherwise it is waited for. */
export async function keepLinked(
  device: Device,
  sink: PoseSink,
  signal: AbortSignal,
  isAskedFor: boolean,
): Promise<void> {
  if (signal.aborted) return;
  const first = open(device, sink, signal);
  if (isAskedFor) {
    await first.opened.catch((error) => {
      if (signal.aborted) return;
      device.forget?.();
      throw isInputError(error)
        ? error
        : new InputError(
            message('tracker.unreached', 'The tracker could not be reached. {advice}', { advice: device.advice }),
            { cause: error },
          );
    });
  }
  void (async () => {
    for (let { ended } = first, retryMs = FIRST_RETRY_MS; ; { ended } = open(device, sink, signal)) {
      retryMs = (await ended) ? FIRST_RETRY_MS : Math.min(2 * retryMs, LONGEST_RETRY_MS);
      if (signal.aborted) return;
      sink.lost(
        message('tracker.outOfReach', 'The tracker is out of reach. {advice} Auricle keeps trying.', {
          advice: device.advice,
        }),
      );
      await wait(retryMs, signal);
      if (signal.aborted) return;
    }
  })();
}
