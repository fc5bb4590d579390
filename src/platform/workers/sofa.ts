/** Import and export off the main thread. Each job has a worker of its own, so ending it cancels the job and frees its memory. */

import { proxy, type Remote, transfer } from 'comlink';
import { message } from '../../core/formats/message';
import type { ExportRequest } from '../../core/measured/export';
import type { OfflineOptions } from '../../core/scene/offline';
import { workerBridge } from './bridge';
import type { SofaJobs } from './sofa.worker';

export interface JobControl {
  signal: AbortSignal;
  onProgress(share: number): void;
}

export type Imported = Awaited<ReturnType<SofaJobs['importFile']>>;

const PIECE_FRAMES = 2 ** 17;

function inWorker<Result>(signal: AbortSignal, job: (jobs: Remote<SofaJobs>) => Promise<Result>): Promise<Result> {
  return workerBridge<SofaJobs>(
    () => new Worker(new URL('./sofa.worker.ts', import.meta.url), { type: 'module' }),
    message(
      'worker.noSofa',
      'The work could not go on. Close other apps to free memory, check the connection, and try again.',
    ),
    0,
  )(job, signal);
}

/** Takes the bytes away from the caller. */
export function importInWorker(bytes: Uint8Array<ArrayBuffer>, { signal, onProgress }: JobControl): Promise<Imported> {
  return inWorker(signal, (jobs) => jobs.importFile(transfer(bytes, [bytes.buffer]), proxy(onProgress)));
}

export function exportInWorker(request: ExportRequest, { signal, onProgress }: JobControl): Promise<BlobPart[]> {
  return inWorker(signal, async (jobs) => [await jobs.exportFile(request, proxy(onProgress))]);
}

/** Each piece becomes a Blob at once, which the browser may keep on disk. */
export function renderInWorker(
  music: Float32Array[],
  options: Omit<OfflineOptions, 'channelCount'>,
  { signal, onProgress }: JobControl,
): Promise<BlobPart[]> {
  return inWorker(signal, async (jobs) => {
    const [channelCount, frameCount] = [music.length, music[0].length];
    const parts: BlobPart[] = [await jobs.startTrack({ ...options, channelCount }, frameCount)];
    for (let first = 0; first < frameCount; first += PIECE_FRAMES) {
      onProgress(first / frameCount);
      const channels = music.map((samples) => samples.slice(first, first + PIECE_FRAMES));
      parts.push(new Blob([await jobs.continueTrack(channels)]));
    }
    return [...parts, await jobs.finishTrack()];
  });
}
