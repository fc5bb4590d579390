/** Debian's supysonic: a real Subsonic server, on loopback. */
import { execFile, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { listen, PASSWORD, USER } from './fakes';

/** CI installs it, so there its absence fails the tests. */
export const hasSupysonic = Boolean(process.env.CI) || spawnSync('which', ['supysonic-server']).status === 0;

export const LYRICS = 'Words that the proxy knows';

/** Serves the music in a folder. `address` is a proxy's, which adds the CORS header that supysonic's sound lacks. */
export async function startSupysonic(musicFolder) {
  const cwd = mkdtempSync(join(tmpdir(), 'supysonic-'));
  const settings = [
    `[base]\ndatabase_uri = sqlite:///${cwd}/database`,
    `[webapp]\ncache_dir = ${cwd}/cache`,
    `[daemon]\nsocket = ${cwd}/daemon`,
    '[transcoding]\ntranscoder = ffmpeg -v error -i %srcpath -vn -b:a %outratek -f %outfmt -',
  ];
  writeFileSync(join(cwd, 'supysonic.conf'), settings.join('\n'));
  const cli = (...words) => promisify(execFile)('supysonic-cli', words, { cwd });
  const scan = () => cli('folder', 'scan', '--foreground', 'music');
  await cli('user', 'add', USER, '--password', PASSWORD);
  await cli('folder', 'add', 'music', musicFolder);
  await scan();

  const vacated = await listen({});
  await vacated.close();
  const direct = vacated.address;
  const server = spawn('supysonic-server', ['-S', 'waitress', '-h', '127.0.0.1', '-p', new URL(direct).port], {
    cwd,
    stdio: 'ignore',
  });
  const ended = once(server, 'exit');
  while (!(await fetch(`${direct}/rest/ping`).catch(() => undefined))) {
    if (server.exitCode !== null) throw new Error('supysonic did not start');
    await new Promise((resolve) => setTimeout(resolve, 100));
  }

  const proxy = await listen({
    fetch(address, init) {
      const { pathname, search } = new URL(address);
      // Supysonic would ask a site on the internet for these.
      if (!pathname.includes('getLyrics')) return fetch(direct + pathname + search, { ...init, redirect: 'manual' });
      return Response.json({ 'subsonic-response': { status: 'ok', version: '1.10.2', lyrics: { value: LYRICS } } });
    },
  });
  async function close() {
    await proxy.close();
    server.kill();
    await ended;
    rmSync(cwd, { recursive: true });
  }
  return { address: proxy.address, scan, close };
}
