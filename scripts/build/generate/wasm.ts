/** Compiles worklets/wasm/ into modules that hold its bytes, which a worklet, a worker and Node can all import. */
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

const OPTIONS = [
  ['-O3'],
  ['--enable', 'simd'],
  ['--runtime', 'stub'],
  ['--uncheckedBehavior', 'always'],
  ['--use', 'abort='],
  // These warn of vectors in functions that only other files here call, and of casts that 64-bit memory would need.
  ['--disableWarning', '112', '--disableWarning', '201'],
].flat();

const sources = new URL('../../../worklets/wasm/', import.meta.url);
/** The second is for the command line alone, so the app does not load it. */
const ENTRIES = { renderer: 'main.ts', 'file-convolver': 'file-convolver.ts' };

const hash = createHash('sha256').update(readFileSync(new URL(import.meta.url)));
for (const name of readdirSync(sources).sort()) hash.update(readFileSync(new URL(name, sources)));
const heading = `// Compiled from worklets/wasm/ (${hash.digest('hex')}).\n`;

for (const [name, entry] of Object.entries(ENTRIES)) {
  const target = new URL(`../../../generated/${name}-wasm.js`, import.meta.url);
  if (existsSync(target) && readFileSync(target, 'utf8').startsWith(heading)) continue;
  const binary = fileURLToPath(new URL(`${name}.wasm`, target));
  const compiler = createRequire(import.meta.url).resolve('assemblyscript/bin/asc.js');
  mkdirSync(new URL('.', target), { recursive: true });
  // In a process of its own, because tsx would take 20 s to transform the compiler.
  execFileSync(process.execPath, [compiler, entry, ...OPTIONS, '--outFile', binary], {
    cwd: sources,
    stdio: 'inherit',
  });
  // As JSON, which is parsed several times faster than script.
  writeFileSync(target, `${heading}export default new Uint8Array(JSON.parse('[${[...readFileSync(binary)]}]'));\n`);
}
