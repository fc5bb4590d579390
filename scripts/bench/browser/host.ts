import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { fileURLToPath } from 'node:url';
import { appHandler, listen } from '../../../src/cli/app-server';

export const APP_FOLDER = fileURLToPath(new URL('../../../dist/app', import.meta.url));

const SUB_PATH = '/some/folder/';

/** The built app under a sub-path, as a static host would have it. `intercept` may answer a request itself. */
export async function hostApp(
  intercept = (_request: IncomingMessage, _response: ServerResponse) => false,
  folder = APP_FOLDER,
) {
  const handler = appHandler(folder);
  const server = createServer((request, response) => {
    if (!request.url?.startsWith(SUB_PATH)) return response.writeHead(404).end();
    request.url = request.url.slice(SUB_PATH.length - 1);
    if (!intercept(request, response)) handler(request, response);
  });
  const port = await listen(server, 0, '127.0.0.1');
  return {
    url: `http://127.0.0.1:${port}${SUB_PATH}`,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
