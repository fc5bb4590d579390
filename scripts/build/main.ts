/** Builds dist/app, dist/cli, dist/web and dist/types. `npm run build -- cli` builds one of them. */
import { readdirSync, writeFileSync } from 'node:fs';
import { build } from 'vite';
import { averageSetFile, BUILT_RATES_HZ, encodeSet } from '../../src/cli/average-set.ts';
import { derivedSet } from '../../src/cli/derive.ts';
import { buildTypes } from './types.ts';

const CONFIG_FILES = { app: 'vite.config.ts', cli: 'vite.cli.config.ts', web: 'vite.web.config.ts' };

// Each of these makes files in generated/ that the bundles take in.
const generators = new URL('./generate/', import.meta.url);
for (const name of readdirSync(generators).sort()) {
  if (name.endsWith('.ts')) await import(new URL(name, generators).href);
}

const isWanted = (part: string) => process.argv.length === 2 || process.argv.includes(part, 2);
for (const [part, configFile] of Object.entries(CONFIG_FILES)) {
  if (isWanted(part)) await build({ configFile, logLevel: 'warn' });
}
for (const rateHz of isWanted('cli') ? BUILT_RATES_HZ : []) {
  writeFileSync(`dist/cli/${averageSetFile(rateHz)}`, encodeSet(derivedSet(undefined, rateHz)));
}
if (isWanted('types')) buildTypes();
