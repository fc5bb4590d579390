/** The hearing model, off the main thread. */
import { type Remote, wrap } from 'comlink';
import type { TuningReport } from '../calibration/tuning';
import { InputError } from '../formats/input-error';
import type { Side } from '../geometry/direction';
import type { EarPicture } from '../hrtf/ear-picture';
import type { VoiceTable } from '../hrtf/voice-table';
import type { Probe, Profile } from '../profile/profile';
import type { ModelWorker } from './model.worker';

const TABLES_KEPT = 4;

let running: { model: Remote<ModelWorker>; failure: Promise<never> } | undefined;
const tables = new Map<string, Promise<VoiceTable>>();

function start(): NonNullable<typeof running> {
  const worker = new Worker(new URL('./model.worker.ts', import.meta.url), { type: 'module' });
  // A worker that fails to load never answers, so its calls are failed here and the next one starts afresh.
  const failure = new Promise<never>((_, reject) => {
    worker.addEventListener('error', () => {
      worker.terminate();
      running = undefined;
      reject(new InputError('The hearing model did not load. Check the connection and try again.'));
    });
  });
  return { model: wrap(worker), failure };
}

function ask<Answer>(question: (model: Remote<ModelWorker>) => Promise<Answer>): Promise<Answer> {
  running ??= start();
  return Promise.race([question(running.model), running.failure]);
}

/** The table is shared between callers: copy it before changing or transferring it. */
export function voiceTableFor(profile: Profile, sampleRateHz: number): Promise<VoiceTable> {
  const key = JSON.stringify([sampleRateHz, { ...profile, name: '' }]);
  const table = tables.get(key) ?? ask((model) => model.voiceTable(profile, sampleRateHz));
  tables.delete(key);
  tables.set(key, table);
  if (tables.size > TABLES_KEPT) tables.delete([...tables.keys()][0]);
  table.catch(() => tables.delete(key));
  return table;
}

export function pictureFor(profile: Profile, side: Side): Promise<EarPicture> {
  return ask((model) => model.picture(profile, side));
}

/** The sound of the next listening trial, given the profile's trials so far. */
export function nextProbeFor(profile: Profile, seed: number): Promise<Probe> {
  return ask((model) => model.nextProbe(profile, seed));
}

export function tuningReportFor(profile: Profile): Promise<TuningReport> {
  return ask((model) => model.tuningReport(profile));
}
