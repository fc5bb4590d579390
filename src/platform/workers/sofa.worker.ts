import { transfer } from 'comlink';
import { wavFrames, wavHeader } from '../../core/formats/wav-writer';
import { type ExportRequest, exportFile } from '../../core/measured/export';
import { measuredSetOf, readHrirFile } from '../../core/measured/import';
import { roomOfHrirs } from '../../core/measured/room-pair';
import { type OfflineOptions, OfflineRenderer } from '../../core/scene/offline';
import { serve } from './serve';

const TRACK_ENCODING = 'pcm24';

const handOver = (bytes: Uint8Array<ArrayBuffer>) => transfer(bytes, [bytes.buffer]);

let renderer: OfflineRenderer;

const jobs = {
  async importFile(bytes: Uint8Array, onProgress: (share: number) => void) {
    const file = await readHrirFile(bytes);
    const { convention, sampleRateHz, notes } = file;
    return { convention, sampleRateHz, notes, room: roomOfHrirs(file), set: measuredSetOf(file, onProgress) };
  },

  exportFile: async (request: ExportRequest, onProgress: (share: number) => void) =>
    handOver(await exportFile(request, onProgress)),

  /** This and the next two return the parts of one WAV file in turn. */
  startTrack(options: OfflineOptions, frameCount: number) {
    renderer = new OfflineRenderer(options);
    const { sampleRateHz } = options.table;
    return wavHeader({
      sampleRateHz,
      channelCount: 2,
      frameCount: frameCount + renderer.tailFrames,
      encoding: TRACK_ENCODING,
    });
  },
  continueTrack: (channels: Float32Array[]) => handOver(wavFrames(renderer.push(channels), TRACK_ENCODING)),
  finishTrack: () => handOver(wavFrames(renderer.finish(), TRACK_ENCODING)),
};

export type SofaJobs = typeof jobs;

serve(jobs);
