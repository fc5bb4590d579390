/** Android's share sheet posts files to the service worker, which parks them until the library screen imports them. */
import { logged } from '../errors/log';

const PARKING = 'auricle-shared';

/** The library's address says how the share went. */
type ShareOutcome = 'files' | 'nothing' | 'full';

async function park(request: Request): Promise<ShareOutcome> {
  const form = await request.formData().catch(logged('reading a share', new FormData()));
  const files = form.getAll('audio').filter((item) => item instanceof File);
  const cache = await caches.open(PARKING);
  for (const [index, file] of files.entries()) {
    const query = new URLSearchParams({ name: file.name, place: `${Date.now()}-${index}` });
    await cache.put(`${request.url}?${query}`, new Response(file));
  }
  return files.length > 0 ? 'files' : 'nothing';
}

export async function receiveShare(request: Request): Promise<Response> {
  const outcome = await park(request).catch(logged('keeping shared files', 'full'));
  return Response.redirect(new URL(`./#/library?shared=${outcome}`, request.url), 303);
}

/** Files stay parked until `take` is done, so a tab that is closed halfway finds them again. */
export async function takeSharedFiles(take: (files: File[]) => Promise<void>): Promise<void> {
  if (!(await globalThis.caches?.has(PARKING).catch(logged('looking for shared files')))) return;
  const cache = await caches.open(PARKING);
  const requests = await cache.keys();
  const files: File[] = [];
  for (const request of requests) {
    const blob = await (await cache.match(request))?.blob();
    if (blob) files.push(new File([blob], new URL(request.url).searchParams.get('name') ?? '', { type: blob.type }));
  }
  if (files.length > 0) await take(files);
  await Promise.all(requests.map((request) => cache.delete(request)));
}
