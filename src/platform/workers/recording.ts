/** Deconvolution and planning, off the main thread. */

import { transfer } from 'comlink';
import { message } from '../../core/formats/message';
import type { Audio } from '../../core/formats/wav';
import type { Spherical } from '../../core/geometry/direction';
import type { Heard } from '../../core/recording/hearing';
import { workerBridge } from './bridge';
import type { RecordingJobs } from './recording.worker';

const ask = workerBridge<RecordingJobs>(
  () => new Worker(new URL('./recording.worker.ts', import.meta.url), { type: 'module' }),
  message('worker.noRecording', 'The part that analyses recordings did not load. Check the connection and try again.'),
);

/** Takes the samples away from the caller. */
export function hearInWorker({ sampleRateHz, channels }: Audio): Promise<Heard> {
  return ask((jobs) =>
    jobs.hear(transfer({ sampleRateHz, channels }, [...new Set(channels.map(({ buffer }) => buffer))])),
  );
}

export function planFor(count: number, lowestElevationDeg?: number): Promise<Spherical[]> {
  return ask((jobs) => jobs.plan(count, lowestElevationDeg));
}
