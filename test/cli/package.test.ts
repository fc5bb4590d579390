import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, realpathSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import manifest from '../../package.json';
import { scratchFolder } from '../support/cli';
import { startServing } from '../support/serving';

test('the published files and dependencies are all that the commands need', async () => {
  const folder = join(scratchFolder(), 'a folder with spaces');
  mkdirSync(join(folder, 'node_modules'), { recursive: true });
  for (const path of ['package.json', ...manifest.files]) cpSync(path, join(folder, path), { recursive: true });
  for (const name of Object.keys(manifest.dependencies)) {
    symlinkSync(realpathSync(join('node_modules', name)), join(folder, 'node_modules', name), 'junction');
  }
  const bin = join(folder, manifest.bin.auricle);
  const cwd = scratchFolder();
  const run = (...words) => spawnSync(process.execPath, [bin, ...words], { cwd, encoding: 'utf8' });

  for (const command of readdirSync('src/cli/commands').map((file) => file.replace('.ts', ''))) {
    expect(run(command, '--help').stdout).toContain(`Usage: auricle ${command}`);
  }
  expect(run('profile', '--out', 'me.json').stderr).toBe('');
  expect(run('export', '--profile', 'me.json', '--out', 'me.sofa').stderr).toBe('');
  expect(readdirSync(cwd)).toEqual(['me.json', 'me.sofa']);
  const { url } = await startServing(process.execPath, [bin, 'serve', '--port', '0'], { cwd });
  expect(await (await fetch(url)).text()).toContain('<title>Auricle</title>');
});
