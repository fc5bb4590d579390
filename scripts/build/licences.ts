/** Writes licences.txt from what the bundles really hold: the page's, the workers' and the service worker's. */
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vite';

const RULE = '='.repeat(80);
const read = (path: string) => readFileSync(path, 'utf8').trim();
const textOf = (licence: string) => read(`licences/${licence}.txt`);
const mit = (...holders: string[]) => [...holders.map((holder) => `Copyright ${holder}`), '', textOf('MIT')].join('\n');

const EMSCRIPTEN = [
  "Its WebAssembly holds Emscripten's runtime and parts of musl:",
  mit('(c) 2010-2014 Emscripten authors', '(c) Rich Felker, et al.'),
];

/** What a package holds that its own licence files do not say. */
const ADDITIONS: Record<string, string[]> = {
  '@mediapipe/tasks-vision': [
    "Copyright The MediaPipe Authors. The same licence covers its WebAssembly and Google's face landmarker model.",
    ...EMSCRIPTEN,
  ],
  '@mediabunny/ac3': [textOf('FFmpeg'), textOf('LGPL-2.1'), ...EMSCRIPTEN],
  '@wasm-audio-decoders/common': ['It holds puff, copyright (C) 2002-2013 Mark Adler.'],
  '@wasm-audio-decoders/ogg-vorbis': [textOf('Xiph'), ...EMSCRIPTEN],
  assemblyscript: ["Only its standard library is shipped, compiled into the renderer's WebAssembly."],
  'codec-parser': [
    'Copyright Ethan Halsall. It is in assets/vorbis-decoder-*.js, which is loaded by itself. To use another version,\n' +
      "install that in Auricle's source and run `npm run build`. Its licence adds permissions to this one:",
    textOf('GPL-3.0'),
  ],
  h5wasm: EMSCRIPTEN,
  'opus-decoder': [textOf('Opus'), ...EMSCRIPTEN],
};

/** Files that the build makes from a package. */
const GENERATED_FROM: Record<string, string> = {
  'generated/renderer-wasm.js': 'assemblyscript',
  'generated/ac3.js': '@mediabunny/ac3',
};

/** The folder of the package that a module comes from. */
function packageFolderOf(moduleId: string): string | undefined {
  const generated = Object.keys(GENERATED_FROM).find((file) => moduleId.includes(file));
  if (generated) return `node_modules/${GENERATED_FROM[generated]}`;
  return /^\0?(.*node_modules\/(?:@[^/]+\/)?[^/]+)\//.exec(moduleId.replaceAll('\\', '/'))?.[1];
}

function entryOf(folder: string): string {
  const { name, version, license, author, repository, homepage } = JSON.parse(read(join(folder, 'package.json')));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice)/i.test(file));
  const texts = files.map((file) => read(join(folder, file)));
  if (texts.length === 0) {
    if (license === 'MIT' && author) texts.push(mit(author.name ?? author));
    else if (license === 'Apache-2.0') texts.push(textOf(license));
    else throw new Error(`${name} is shipped with no licence text.`);
  }
  const heading = `${name} ${version}${license ? ` (${license})` : ''}`;
  const source = `The source of exactly this version: npm pack ${name}@${version}`;
  return [
    heading,
    repository?.url ?? repository ?? homepage,
    /GPL|MPL/.test(license) && source,
    ...texts,
    ...(ADDITIONS[name] ?? []),
  ]
    .filter(Boolean)
    .join('\n\n');
}

/** Give a `collect()` to each bundle, and one `write(path)` to the build that holds them all. */
export function licences(): { collect(): Plugin; write(path: string): Plugin } {
  const folders = new Set<string>();
  return {
    collect: () => ({
      name: 'auricle-collect-licences',
      generateBundle(_options, bundle) {
        const sources = Object.values(bundle).flatMap((file) =>
          file.type === 'chunk' ? file.moduleIds : file.originalFileNames,
        );
        for (const folder of sources.map(packageFolderOf)) {
          if (folder && existsSync(join(folder, 'package.json'))) folders.add(folder);
        }
      },
    }),
    write: (path) => ({
      name: 'auricle-write-licences',
      apply: 'build',
      // After the service worker has been built, which happens as the page's bundle closes.
      enforce: 'post',
      closeBundle: {
        order: 'post',
        sequential: true,
        handler() {
          const entries = [...new Set([...folders].map(entryOf))].sort();
          const own = `Auricle\n\n${read('LICENSE')}`;
          writeFileSync(path, `\ufeff${[own, textOf('data'), ...entries].join(`\n\n${RULE}\n`)}\n`);
        },
      },
    }),
  };
}
