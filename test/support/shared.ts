import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const folder = process.env.AURICLE_DATA ?? fileURLToPath(new URL('../../../shared', import.meta.url));

/** Tests on real people, music and files are skipped without the reference data; .ci/run insists on it. */
export const hasShared = existsSync(join(folder, 'hrtf'));

export const sharedPath = (...parts) => join(folder, ...parts);
