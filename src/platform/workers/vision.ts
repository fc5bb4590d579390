/** The work on photos, off the main thread. The worker starts at the first call. Photos are copied, not taken. */

import type { Remote } from 'comlink';
import { message } from '../../core/formats/message';
import { workerBridge } from './bridge';
import type { Vision } from './vision.worker';

const ask = workerBridge<Vision>(
  () => new Worker(new URL('./vision.worker.ts', import.meta.url), { type: 'module' }),
  message('worker.noVision', 'The photo tools could not start. Reload the app and try again.'),
);

function inWorker<Args extends unknown[], Result>(
  pick: (vision: Remote<Vision>) => (...args: Args) => Promise<Result>,
) {
  return (...args: Args): Promise<Result> => ask((vision) => pick(vision)(...args));
}

/** Fetches the ear finder if need be, and rejects if it cannot. */
export const hasFinder = inWorker((vision) => vision.hasFinder);
export const findEar = inWorker((vision) => vision.findEar);
export const glanceAtEar = inWorker((vision) => vision.glanceAtEar);
export const traceFromTaps = inWorker((vision) => vision.traceFromTaps);
export const cardBeside = inWorker((vision) => vision.cardBeside);
export const snapStroke = inWorker((vision) => vision.snapStroke);
export const snapCardCorners = inWorker((vision) => vision.snapCardCorners);
export const photoQuality = inWorker((vision) => vision.photoQuality);
