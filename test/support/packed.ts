import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, realpathSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Packs the build with npm, and unpacks it into `folder`/node_modules beside its dependencies. Returns its own folder. */
export function installPacked(folder) {
  // Without the scripts, or npm would build again under the other tests.
  const { scripts: _, ...manifest } = JSON.parse(readFileSync('package.json', 'utf8'));
  const [staged, modules] = ['staged', 'node_modules'].map((name) => join(folder, name));
  for (const path of manifest.files) cpSync(path, join(staged, path), { recursive: true });
  writeFileSync(join(staged, 'package.json'), JSON.stringify(manifest));
  const archive = execFileSync('npm', ['pack', '--silent'], { cwd: staged, encoding: 'utf8' }).trim();
  mkdirSync(modules);
  execFileSync('tar', ['-xzf', join(staged, archive), '-C', modules]);
  rmSync(staged, { recursive: true });
  renameSync(join(modules, 'package'), join(modules, manifest.name));
  for (const name of Object.keys(manifest.dependencies)) {
    symlinkSync(realpathSync(join('node_modules', name)), join(modules, name), 'junction');
  }
  return join(modules, manifest.name);
}
