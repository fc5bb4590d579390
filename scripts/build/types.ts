/** Writes dist/types: the declarations of the two entries and of what they name, without what is marked internal. */
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const OUT = 'dist/types';
const FILES = [
  'core/scene/public',
  ...['index', 'ears', 'export', 'render'].map((name) => `cli/${name}`),
  ...['web', 'auricle-node'].map((name) => `platform/audio/${name}`),
];

export function buildTypes(): void {
  rmSync(OUT, { recursive: true, force: true });
  const manifest = createRequire(import.meta.url).resolve('typescript/package.json');
  const tsc = join(dirname(manifest), JSON.parse(readFileSync(manifest, 'utf8')).bin.tsc);
  const options = '--ignoreConfig --noCheck --noResolve --declaration --emitDeclarationOnly --stripInternal'.split(' ');
  const sources = FILES.map((file) => `src/${file}.ts`);
  execFileSync(process.execPath, [tsc, ...options, '--rootDir', 'src', '--outDir', OUT, ...sources], {
    stdio: 'inherit',
  });
  // Node's own resolution wants the extensions.
  for (const path of FILES.map((file) => `${OUT}/${file}.d.ts`)) {
    writeFileSync(path, readFileSync(path, 'utf8').replace(/(from '\.[^']+)'/g, "$1.js'"));
  }
}
