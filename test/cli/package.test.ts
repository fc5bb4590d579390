import { spawnSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import manifest from '../../package.json';
import { readWav } from '../../src/core/formats/wav';
import { writeWav } from '../../src/core/formats/wav-writer';
import { renderOffline } from '../../src/core/scene/offline';
import { errorDb, noise, tableOf } from '../core/scene/support';
import { scratchFolder } from '../support/cli';
import { installPacked } from '../support/packed';
import { startServing } from '../support/serving';

const folder = mkdtempSync(join(tmpdir(), 'auricle with spaces '));
let installed: string;
beforeAll(() => {
  installed = installPacked(folder);
}, 120_000);
afterAll(() => rmSync(folder, { recursive: true }));

const node = (words, cwd = folder) => spawnSync(process.execPath, words, { cwd, encoding: 'utf8' });
const auricle = (words, cwd?) => node([join(installed, manifest.bin.auricle), ...words], cwd);

/** Runs the body of a consumer's module, and gives what it returns. */
function consume(body) {
  const code = `import * as auricle from 'auricle'; console.log(JSON.stringify(await (async () => { ${body} })() ?? null));`;
  const { stdout, stderr } = node(['--input-type=module', '-e', code]);
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

test('the published files and dependencies are all that the commands need', async () => {
  const cwd = scratchFolder();
  for (const command of readdirSync('src/cli/commands').map((file) => file.replace('.ts', ''))) {
    expect(auricle([command, '--help']).stdout).toContain(`Usage: auricle ${command}`);
  }
  expect(auricle(['profile', '--out', 'me.json'], cwd).stderr).toBe('');
  expect(auricle(['export', '--profile', 'me.json', '--out', 'me.sofa'], cwd).stderr).toBe('');
  expect(readdirSync(cwd)).toEqual(['me.json', 'me.sofa']);
  const bin = join(installed, manifest.bin.auricle);
  const { url } = await startServing(process.execPath, [bin, 'serve', '--port', '0'], { cwd });
  expect(await (await fetch(url)).text()).toContain('<title>Auricle</title>');
});

/** Each of these is a promise. Add to them with care, and never take one away. */
const SURFACE = {
  node: ['ROOM_NAMES', 'deriveEars', 'loadEars', 'readProfile', 'render', 'renderFile', 'writeSofa'],
  web: ['AuricleNode', 'ROOM_NAMES'],
  members: ['input', 'create', 'output', 'setPose', 'setRoom', 'setProfile', 'addSource', 'dispose'],
};

test('the two entries export their lists and nothing else, and a server can import the one for browsers', () => {
  const names = consume("return [auricle, await import('auricle/web')].map(Object.keys)");
  expect(names).toEqual([SURFACE.node, SURFACE.web]);
  const declared = readFileSync(join(installed, 'dist/types/platform/audio/auricle-node.d.ts'), 'utf8');
  const members = declared.split('declare class')[1].matchAll(/^ {4}(?:\w+ )?(\w+)[(:]/gm);
  expect([...members].map(([, name]) => name)).toEqual(SURFACE.members);
});

test('the paths of the first release, which had no exports, still resolve', () => {
  const paths = ['package.json', 'dist/cli/main.js', 'dist/app/index.html', 'dist/cli/core/hrtf/personal.fitted.bin'];
  const found = consume(`
    const { resolve } = (await import('node:module')).createRequire(process.cwd() + '/');
    return ${JSON.stringify([...paths, 'dist/cli/main'])}.map((path) => resolve('auricle/' + path).split('/auricle/').pop());`);
  expect(found).toEqual([...paths, 'dist/cli/main.js']);
});

test('a program reads a profile, renders as the command does, and writes SOFA that loads as the same ears', () => {
  const click = Float32Array.from({ length: 500 }, (_, frame) => (frame === 0 ? 0.1 : 0));
  writeFileSync(join(folder, 'click.wav'), writeWav({ sampleRateHz: 48_000, channels: [click] }));
  auricle(['profile', '--head-circumference', '60', '--out', 'me.json']);
  auricle(['render', 'click.wav', '--profile', 'me.json', '--azimuth', '90', '--out', 'command.wav']);
  const { derived, loaded, average, built } = consume(`
    const click = { sampleRateHz: 48000, channels: [new Float32Array(500).fill(0.1, 0, 1)] };
    const heard = async (ears) => (await auricle.render(click, { ears, azimuthDeg: 90 })).channels.map((ear) => [...ear]);
    const profile = await auricle.readProfile('me.json');
    const ears = await auricle.deriveEars(profile);
    await auricle.renderFile('click.wav', 'program.wav', { ears, azimuthDeg: 90 });
    await auricle.writeSofa('me.sofa', ears);
    return {
      derived: await heard(ears),
      loaded: await heard(await auricle.loadEars('me.sofa')),
      average: await heard(await auricle.deriveEars({ ...profile, head: {} })),
      built: await heard(),
    };`);
  const command = readFileSync(join(folder, 'command.wav'));
  expect(readFileSync(join(folder, 'program.wav'))).toEqual(command);
  expect(derived).toEqual(readWav(command).channels.map((ear) => [...ear].map((sample) => sample + 0)));
  // The set that the build made is the one that would be derived.
  expect(built).toEqual(average);
  expect(derived).not.toEqual(average);
  const leadDb = (ears) => {
    const [left, right] = ears.map((ear) => ear.reduce((sum, sample) => sum + sample ** 2, 0));
    return 10 * Math.log10(left / right);
  };
  expect(leadDb(derived)).toBeGreaterThan(10);
  expect(Math.abs(leadDb(loaded) - leadDb(derived))).toBeLessThan(1);
});

test('a long file, which takes the quick path, comes out as it does from memory', () => {
  const channels = [1, 2].map((seed) => noise(6, seed));
  writeFileSync(join(folder, 'long.wav'), writeWav({ sampleRateHz: 48_000, channels }));
  consume("await auricle.renderFile('long.wav', 'long out.wav')");
  const heard = readWav(readFileSync(join(folder, 'long out.wav'))).channels;
  renderOffline({ table: tableOf('personal') }, channels).forEach((wanted, ear) => {
    expect(heard[ear]).toHaveLength(wanted.length);
    expect(errorDb(heard[ear], wanted)).toBeLessThan(-90);
  });
});

test('a wrong argument is refused by name', () => {
  const messages = consume(`
    const mono = { sampleRateHz: 48000, channels: [new Float32Array(9)] };
    const calls = [
      auricle.render(mono, { room: 'attic' }),
      auricle.render(mono, { bassDb: 40 }),
      auricle.render(mono, { azimuthDeg: NaN }),
      auricle.render(mono, { ears: auricle.deriveEars() }),
      auricle.render({ ...mono, sampleRateHz: 0 }),
      auricle.render({ ...mono, channels: [new Float32Array(9), new Float32Array(8)] }),
      auricle.deriveEars({ name: 'x' }),
      auricle.readProfile('absent.json'),
    ];
    return (await Promise.allSettled(calls)).map(({ reason }) => reason?.message);`);
  const causes = [
    'attic',
    'bassDb',
    'azimuthDeg',
    'awaited',
    'sampleRateHz',
    'length',
    'not an Auricle',
    'absent.json',
  ];
  expect(messages).toEqual(causes.map((cause) => expect.stringContaining(cause)));
});

test.each([
  ['nodenext', 'nodenext'],
  ['esnext', 'bundler'],
])('the types need nothing else, and catch mistakes (%s, %s)', (module, moduleResolution) => {
  writeFileSync(
    join(folder, 'use.mts'),
    `import { deriveEars, readProfile, render, writeSofa } from 'auricle';
    import { AuricleNode, type Source } from 'auricle/web';
    const profile = await readProfile('me.json');
    const ears = await deriveEars(profile);
    export const left: Float32Array = (await render({ sampleRateHz: 48000, channels: [] }, { ears })).channels[0];
    await writeSofa('me.sofa', ears);
    const node = await AuricleNode.create(new OfflineAudioContext(2, 1, 48000), { profile, room: 'hall' });
    export const source: Source = node.addSource([1, 0, 0]);
    node.output.connect(source.input);
    // @ts-expect-error
    node.setPose({ yaw: 1 });
    // @ts-expect-error
    node.setMix({});
    // @ts-expect-error
    await writeSofa('me.sofa', profile);`,
  );
  const compilerOptions = { module, moduleResolution, target: 'es2022', strict: true, noEmit: true, types: [] };
  writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, files: ['use.mts'] }));
  expect(node([resolve('node_modules/.bin/tsc')])).toMatchObject({ stdout: '', status: 0 });
});
