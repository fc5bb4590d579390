import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { sum } from '../../../src/core/dsp/numbers';
import { APP_FOLDER } from '../browser/host';

const read = (path: string): Buffer => readFileSync(join(APP_FOLDER, path));
const pathsIn = (file: string, pattern: RegExp): string[] =>
  [...read(file).toString().matchAll(pattern)].map(([, path]) => path);

function weigh(paths: string[]) {
  const contents = paths.map(read);
  return {
    paths,
    byteCount: sum(contents.map(({ length }) => length)),
    gzipByteCount: sum(contents.map((content) => gzipSync(content).length)),
  };
}

/** The first screen is in the bundles that the page itself names. */
export const firstScripts = () => weigh(pathsIn('index.html', /(?:src|href)="\.\/([^"]+\.js)"/g));

/** What a first page load stores, with the service worker that stores it. */
export const precached = () => weigh(['sw.js', ...new Set(pathsIn('sw.js', /"url":"([^"]+)"/g))]);
