/** Imports wait their turn, and go on while the listener is on another screen. */
import { signal } from '@preact/signals';
import { t } from '../language/words';
import { askToKeepStorage } from '../storage/database';
import type { ChosenFile } from './chosen-file';
import { type ImportProgress, importFiles } from './import';
import { followCuts } from './import-playlist';
import { emptyReport, type ImportReport } from './report';

export type ImportOutcome = ImportReport & { wasCancelled: boolean };

export const importProgress = signal<ImportProgress>();

let stop = new AbortController();
let lastBatch = Promise.resolve();
let report = emptyReport();

function showProgress(progress?: ImportProgress): void {
  importProgress.value = progress;
}

/** Batches that overlap share one report, which only the last of them is given. */
export async function queueImport(finding: Promise<ChosenFile[]>): Promise<ImportOutcome | undefined> {
  if (!importProgress.peek()) {
    report = emptyReport();
    showProgress({ fileCount: 0, doneCount: 0, currentName: '' });
  }
  if (stop.signal.aborted) stop = new AbortController();
  const { signal: stopped } = stop;
  askToKeepStorage();
  const batch = lastBatch
    .then(async () => importFiles(await finding, report, stopped, showProgress))
    .then(followCuts)
    .catch((error) => void report.skipped.push({ name: t('The import'), error }));
  lastBatch = batch;
  await batch;
  if (batch !== lastBatch) return undefined;
  showProgress();
  return { ...report, wasCancelled: stopped.aborted };
}

export const cancelImport = (): void => stop.abort();
