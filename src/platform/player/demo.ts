import { message } from '../../core/formats/message';
import { workerBridge } from '../workers/bridge';
import type { DemoWorker } from '../workers/demo.worker';
import { once } from '../workers/kept';

const ask = workerBridge<DemoWorker>(
  () => new Worker(new URL('../workers/demo.worker.ts', import.meta.url), { type: 'module' }),
  message('player.noDemo', 'The built-in piece could not be made. Check the connection and try again.'),
  0,
);

/** The built-in piece. It is synthesised on first use, because as a file it would outweigh the whole app. */
export const demoWav = once(async () => new Blob([await ask((demo) => demo.wav())], { type: 'audio/wav' }));
