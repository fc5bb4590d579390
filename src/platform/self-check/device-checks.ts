/** Checks of what the browser offers besides sound, each through the adapter that the app itself uses. */

import * as v from 'valibot';
import { isInputError, reasonOf } from '../../core/formats/input-error';
import { type Message, message } from '../../core/formats/message';
import { openCamera, releaseCamera } from '../camera/stream';
import { nextFrame, showStream } from '../camera/video-frames';
import { pause } from '../device/wait';
import { keepScreenOn } from '../device/wake-lock';
import { watchPhone } from '../sensors/phone-sensor';
import { storageState } from '../storage/database';
import { defineDraft } from '../storage/drafts';
import { absent, okIf, type Result } from './finding';

const SENSING_MS = 1500;
const FRAME_COUNT = 10;

/** The adapters refuse with a sentence for what is missing or not allowed. Its first says which. */
/** By an error's code, its cause alone: the advice is for the screen that needs the device. */
const CAUSES: Record<string, Message> = {
  'camera.refused': message('check.cameraRefused', 'The camera is not allowed'),
  'camera.missing': message('check.cameraMissing', 'No camera was found on this device'),
  'camera.busy': message('check.cameraBusy', 'The camera could not start'),
  'camera.insecure': message('check.cameraInsecure', 'The browser offers no camera here'),
  'sensor.missing': message('check.sensorMissing', 'This device reports no motion sensor'),
  'sensor.refused': message('check.sensorRefused', 'Auricle was not allowed to use the motion sensor'),
};

function absentIfRefused(error: unknown): Result {
  if (isInputError(error)) return absent(CAUSES[error.reason?.code ?? ''] ?? reasonOf(error));
  throw error;
}

/** Call inside a tap. */
export async function checkSensor(signal: AbortSignal): Promise<Result> {
  const done = new AbortController();
  let count = 0;
  try {
    await watchPhone(() => count++, done.signal);
    await pause(SENSING_MS, signal);
    return okIf(
      true,
      message('check.readings', '{count} readings in {seconds} s (a phone at rest sends few)', {
        count,
        seconds: SENSING_MS / 1000,
      }),
    );
  } catch (error) {
    return absentIfRefused(error);
  } finally {
    done.abort();
  }
}

/** Call inside a tap. The lock is held until `signal` is aborted, so that the screen stays on for the other checks. */
export async function checkWakeLock(signal: AbortSignal): Promise<Result> {
  if (!navigator.wakeLock)
    return absent(message('check.noWakeLock', 'this browser has none, so the screen may go off while tracking'));
  const isGranted = await keepScreenOn(signal);
  return okIf(
    isGranted,
    isGranted
      ? message('check.wakeLockGranted', 'granted')
      : message('check.wakeLockRefused', 'refused, as by a battery saver: the screen may go off while tracking'),
  );
}

/** No frame is looked at or kept. */
export async function checkCamera(signal: AbortSignal): Promise<Result> {
  let stream: MediaStream | undefined;
  try {
    stream = await openCamera('user');
    signal.throwIfAborted();
    const release = releaseCamera.bind(undefined, stream);
    signal.addEventListener('abort', release);
    const video = document.createElement('video');
    await showStream(video, stream);
    for (let frame = 0; frame < FRAME_COUNT; frame++) await nextFrame(video, signal);
    return okIf(true, `${video.videoWidth} × ${video.videoHeight}`);
  } catch (error) {
    if (stream) throw error;
    return absentIfRefused(error);
  } finally {
    if (stream) releaseCamera(stream);
  }
}

const sample = defineDraft('self-check', v.instance(ArrayBuffer));

export async function checkStorage(): Promise<Result> {
  if (storageState.value !== 'saving')
    return okIf(false, message('check.storageBlocked', 'blocked: nothing is kept after this visit'));
  const written = new Uint8Array(1e6).map((_, at) => at % 251);
  await sample.save(written.buffer);
  const read = new Uint8Array((await sample.load()) ?? new ArrayBuffer(0));
  await sample.clear();
  if (!written.every((byte, at) => byte === read[at]))
    return okIf(false, message('check.storageWrong', 'what was written did not come back'));
  const isKept = await navigator.storage?.persisted?.();
  return okIf(
    true,
    isKept
      ? message('check.storageKept', '1 MB written and read back; kept for good')
      : message('check.storageNotKept', '1 MB written and read back; the browser may clear it for space'),
  );
}

export async function checkOffline(): Promise<Result> {
  if (!navigator.serviceWorker?.controller)
    return okIf(false, message('check.noServiceWorker', 'no service worker is in charge of this page'));
  const needed = ['index.html', ...[...document.scripts].map(({ src }) => src).filter(Boolean)];
  const found = await Promise.all(needed.map((url) => caches.match(url, { ignoreSearch: true, ignoreVary: true })));
  return found.every(Boolean)
    ? okIf(true, message('check.appStored', 'the app is stored'))
    : okIf(false, message('check.appNotStored', 'parts of the app are not stored'));
}
