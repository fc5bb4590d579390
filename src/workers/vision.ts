/** The work on photos, off the main thread. The worker starts at the first call. Photos are copied, not taken. */
import { type Remote, wrap } from 'comlink';
import type { Vision } from './vision.worker';

let running: { remote: Remote<Vision>; broken: Promise<never> } | undefined;

function started(): NonNullable<typeof running> {
  const worker = new Worker(new URL('./vision.worker.ts', import.meta.url), { type: 'module' });
  const broken = new Promise<never>((_, reject) => {
    worker.onerror = () => {
      running = undefined;
      worker.terminate();
      reject(new Error('The photo tools could not start. Reload the app and try again.'));
    };
  });
  return { remote: wrap<Vision>(worker), broken };
}

function inWorker<Args extends unknown[], Result>(
  pick: (vision: Remote<Vision>) => (...args: Args) => Promise<Result>,
) {
  return (...args: Args): Promise<Result> => {
    running ??= started();
    return Promise.race([pick(running.remote)(...args), running.broken]);
  };
}

export const proposeContours = inWorker((vision) => vision.proposeContours);
export const snapStroke = inWorker((vision) => vision.snapStroke);
export const snapCardCorners = inWorker((vision) => vision.snapCardCorners);
export const photoQuality = inWorker((vision) => vision.photoQuality);
