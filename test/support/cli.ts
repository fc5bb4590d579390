import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const CLI_PATH = fileURLToPath(new URL('../../dist/cli/main.js', import.meta.url));

/** Runs the built command line. */
export const auricle = (...words) =>
  spawnSync(process.execPath, [CLI_PATH, ...words.map(String)], { encoding: 'utf8' });

/** A folder that lasts for one test. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'auricle-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
