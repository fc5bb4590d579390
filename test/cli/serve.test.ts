import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, onTestFinished, test } from 'vitest';
import { appHandler, listen } from '../../src/cli/app-server';
import { auricle, CLI_PATH, scratchFolder } from '../support/cli';
import { startServing } from '../support/serving';

/** Sends the path as it is written; `fetch` would tidy it first. */
async function ask(port, path, method = 'GET') {
  const [response] = await once(request({ host: '127.0.0.1', port, path, method, agent: false }).end(), 'response');
  return { status: response.statusCode, headers: response.headers, body: await text(response) };
}

test('nothing outside the build is served', async () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'app'));
  for (const name of ['app/index.html', 'app/.hidden', 'outside.txt', 'app-outside.txt'])
    writeFileSync(join(folder, name), name);
  const server = createServer(appHandler(join(folder, 'app')));
  onTestFinished(() => server.close());
  const port = await listen(server, 0, '127.0.0.1');

  expect(await ask(port, '/?from=home')).toMatchObject({ status: 200, body: 'app/index.html' });
  const paths = [
    '/../outside.txt',
    '/%2e%2e/outside.txt',
    '/..%2foutside.txt',
    '/..\\outside.txt',
    '/../app-outside.txt',
    `/${folder}/outside.txt`,
    '/.hidden',
    '/%00',
    '/%',
    '/__proto__',
    'constructor',
  ];
  for (const path of paths) expect([400, 404], path).toContain((await ask(port, path)).status);
  expect((await ask(port, '/', 'POST')).status).toBe(405);
  expect((await ask(port, '/')).status).toBe(200);
});

test('the command serves the app under its policy, and names a port that is taken', async () => {
  const { port } = await startServing(process.execPath, [CLI_PATH, 'serve', '--port', '0']);
  const { body, headers } = await ask(port, '/');
  expect(body).toContain('<title>Auricle</title>');
  expect(headers['content-security-policy']).toMatch(/^default-src 'none'.*frame-ancestors 'none'$/);
  expect((await ask(port, '/sw.js')).headers['content-security-policy']).toContain("connect-src 'self' blob:;");
  expect(headers['cache-control']).toBe('no-cache');
  expect((await ask(port, '/sw.js')).headers['content-type']).toContain('text/javascript');
  expect(auricle('serve', '--port', port, '--osc', 0)).toMatchObject({
    status: 1,
    stderr: `auricle: Port ${port} is in use. Choose another with --port.\n`,
  });
});
