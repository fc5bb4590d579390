import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { circlesIn, readSources, targetsOf } from './support/circles';

/** The architecture page is the one statement of the order. */
const ORDER = [
  ...readFileSync('docs/builders/architecture.md', 'utf8').matchAll(/^- `((?:core|platform)\/[\w-]+)`/gm),
].map(([, folder]) => `src/${folder}`);
const SOURCES = readSources();

const folderOf = (path) => path.match(/^src\/(?:core|platform)\/[^/]+|^src\/[^/]+|^[^/]+/)[0];

function mayImport(from, to) {
  if (from === to || !/^(src|worklets|scripts|test)\b/.test(to)) return true;
  const isCore = to.startsWith('src/core/');
  if (from === 'src/cli') return isCore;
  if (from === 'src/ui') return ORDER.includes(to);
  // The processor runs the core, and the audio folder loads it.
  if (from === 'worklets') return isCore;
  if (to === 'worklets') return from === 'src/platform/audio';
  return ORDER.includes(to) && ORDER.indexOf(to) < ORDER.indexOf(from);
}

const backwardIn = (path, text) =>
  targetsOf(path, text)
    .filter((target) => !mayImport(folderOf(path), folderOf(target)))
    .map((target) => `${path} → ${target}`);

test('every folder of core and platform has a place in the order, core first', () => {
  const folders = ['src/core', 'src/platform'].flatMap((layer) => readdirSync(layer).map((name) => join(layer, name)));
  expect(ORDER).toEqual(expect.arrayContaining(folders));
  expect(ORDER.map((folder) => folder.split('/')[1]).join()).not.toContain('platform,core');
  expect(readdirSync('src').sort()).toEqual(['cli', 'core', 'platform', 'ui']);
});

test('no import points back', () => {
  expect([...SOURCES].flatMap(([path, text]) => backwardIn(path, text))).toEqual([]);
});

test.each([
  ['src/core/hrtf/a.ts', "import type { Profile } from '../profile/profile';"],
  ['src/core/profile/a.ts', "await import('../../platform/storage/database');"],
  ['src/platform/storage/a.ts', "export { engine } from '../audio/engine';"],
  ['src/platform/audio/a.ts', "import '../../ui/kit';"],
  ['src/cli/a.ts', "import '../platform/storage/database';"],
  ['src/ui/app/a.ts', "import '../../cli/files';"],
])('the check would refuse %s: %s', (path, text) => {
  expect(backwardIn(path, text)).toHaveLength(1);
});

test('no files or folders import each other in a circle', () => {
  expect(circlesIn(SOURCES)).toEqual([]);
});

test.each([
  ['files, by a type', { 'a/x.ts': "import './y';", 'a/y.tsx': "import type { X } from './x';" }],
  [
    'three files, by a late import',
    { 'a/x.ts': "import './y';", 'a/y.ts': "import './z';", 'a/z.ts': "import('./x');" },
  ],
  ['a file and its index', { 'a/x.ts': "import { y } from '.';", 'a/index.ts': "export * from './x';" }],
  ['a worker and its caller', { 'a/x.ts': "new URL('./y.ts', url);", 'a/y.ts': "import type { X } from './x';" }],
  ['folders', { 'a/x.ts': "import '../b';", 'b/index.ts': '', 'b/y.ts': "import '../a/z';", 'a/z.ts': '' }],
])('the check would find a circle of %s', (_, files) => {
  expect(circlesIn(new Map(Object.entries(files).map(([path, text]) => [`src/ui/${path}`, text])))).toHaveLength(1);
});
