/** The face landmarker. Its worker stays for the life of the page: making and closing landmarkers leaks on iOS. */

import { transfer } from 'comlink';
import { InputError } from '../../core/formats/input-error';
import { type Message, message } from '../../core/formats/message';
import type { Face } from '../../core/vision/face';
import { workerBridge } from './bridge';
import type { FaceReader } from './face.worker';

const FILES = import.meta.glob<string>('../../../generated/face/*', { query: '?url', import: 'default', eager: true });
const [modelUrl, loaderUrl, wasmUrl] = ['.task', '.js', '.wasm'].map(
  (ending) => Object.entries(FILES).find(([path]) => path.endsWith(ending))?.[1],
);

/** Takes the frame and closes it. */
export type ReadFace = (frame: ImageBitmap) => Promise<Face | undefined>;

const STOPPED = message('worker.faceStopped', 'The face model has stopped working.');

const ask = workerBridge<FaceReader>(
  () => new Worker(new URL('./face.worker.ts', import.meta.url), { type: 'module' }),
  STOPPED,
);
let loading: Promise<ReadFace> | undefined;

/** Fetches the model if need be. Rejects with an InputError that says why there is none; the next call tries again. */
export function loadFaceReader(): Promise<ReadFace> {
  loading ??= start();
  return loading;
}

async function start(): Promise<ReadFace> {
  if (!modelUrl || !loaderUrl || !wasmUrl)
    throw new InputError(message('worker.faceNotBuilt', 'This copy of Auricle was built without the face model.'));
  const release = ask.hold();
  // A landmarker that has failed once, as when its graphics context is lost, stays failed.
  const giveUp = (reason: Message, cause: unknown): never => {
    const error = new InputError(reason, { cause });
    loading = undefined;
    ask.end(error);
    release();
    throw error;
  };
  const whole = (url: string) => new URL(url, location.href).href;
  await ask((reader) => reader.load(whole(modelUrl), whole(loaderUrl), whole(wasmUrl))).catch((error) =>
    giveUp(
      navigator.onLine
        ? message('worker.faceNotFetched', 'The face model could not be fetched, or this browser cannot run it.')
        : message('worker.faceOffline', 'The face model has not been fetched yet. Go online once to get it.'),
      error,
    ),
  );
  return (frame) => ask((reader) => reader.read(transfer(frame, [frame]))).catch((error) => giveUp(STOPPED, error));
}
