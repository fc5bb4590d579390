import { existsSync } from 'node:fs';
import type { RequestListener } from 'node:http';
import type { AddressInfo, Server } from 'node:net';
import { join } from 'node:path';
import sirv from 'sirv';
import { InputError } from '../core/formats/input-error';
import { SECURITY_HEADERS, WORKER_POLICY } from './security-headers';

/** Serves the built app. Its files are listed once, at the start, so no request can name anything else. */
export function appHandler(folder: string): RequestListener {
  if (!existsSync(join(folder, 'index.html'))) throw new InputError('The app is not built. Run "npm run build" first.');
  const files = sirv(folder, {
    etag: true,
    setHeaders(response, path) {
      if (path.endsWith('.js')) response.setHeader('Content-Security-Policy', WORKER_POLICY);
      // Names under assets/ change with their content.
      response.setHeader('Cache-Control', path.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-cache');
    },
  });
  return (request, response) => {
    for (const [name, value] of Object.entries(SECURITY_HEADERS)) response.setHeader(name, value);
    if (request.method !== 'GET' && request.method !== 'HEAD') response.writeHead(405, { Allow: 'GET, HEAD' }).end();
    else
      files(request, response, () => void response.writeHead(404, { 'Content-Type': 'text/plain' }).end('Not found\n'));
  };
}

/** Resolves to the port, which the system picks if `port` is 0. */
export function listen(server: Server, port: number, host: string): Promise<number> {
  return new Promise((resolve, reject) => {
    server.once('error', (error: NodeJS.ErrnoException) => {
      const cause = { EADDRINUSE: 'is in use', EACCES: 'needs more permission' }[error.code ?? ''];
      reject(cause ? new InputError(`Port ${port} ${cause}. Choose another with --port.`) : error);
    });
    server.listen(port, host, () => resolve((server.address() as AddressInfo).port));
  });
}
