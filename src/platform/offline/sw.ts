import { clientsClaim } from 'workbox-core';
import { matchPrecache, type PrecacheEntry, precacheAndRoute } from 'workbox-precaching';
import { registerRoute } from 'workbox-routing';
import { CacheFirst } from 'workbox-strategies';
import { logged, logUnhandledErrors } from '../errors/log';
import { receiveShare } from '../library/share';
import { serveTrack, streamPathOf } from '../library/stream';
import { EXTRA_PATTERNS, EXTRAS_FILE, type ExtraName, type Extras, extrasCacheName, isExtra } from './extras';

type OpenPage = { url: string; postMessage(message: unknown, ports: MessagePort[]): void };

/** The little of a service worker's scope that is used here: its full types clash with the DOM's. */
declare const self: {
  __WB_MANIFEST: PrecacheEntry[];
  registration: ServiceWorkerRegistration;
  clients: { matchAll(options: { type: 'window'; includeUncontrolled: true }): Promise<OpenPage[]> };
  skipWaiting(): Promise<void>;
  addEventListener(type: string, listener: (event: MessageEvent & { waitUntil(work: unknown): void }) => void): void;
};

const { scope } = self.registration;
const openPages = () => self.clients.matchAll({ type: 'window', includeUncontrolled: true });

logUnhandledErrors();
clientsClaim();
precacheAndRoute(self.__WB_MANIFEST, { ignoreURLParametersMatching: [/./] });

registerRoute(
  ({ url }) => url.href.startsWith(`${scope}assets/`) && isExtra(url.href.slice(scope.length)),
  new CacheFirst({ cacheName: extrasCacheName(scope), matchOptions: { ignoreVary: true } }),
);

registerRoute(
  ({ url }) => url.href.startsWith(scope + streamPathOf('')),
  ({ request }) => serveTrack(request, openPages),
);
registerRoute(
  ({ url }) => url.href === `${scope}share`,
  ({ request }) => receiveShare(request),
  'POST',
);

/** What worked offline before an update must work after it, even if its files have new names. */
async function renewKeptExtras(): Promise<void> {
  const cache = await caches.open(extrasCacheName(scope));
  const kept = (await cache.keys()).map(({ url }) => url.slice(scope.length));
  if (kept.length === 0) return;
  const extras: Extras = await (await fetch(EXTRAS_FILE, { cache: 'no-cache' })).json();
  for (const [name, pattern] of Object.entries(EXTRA_PATTERNS)) {
    const missing = extras[name as ExtraName].map(({ path }) => path).filter((path) => !kept.includes(path));
    if (kept.some((path) => pattern.test(path))) await cache.addAll(missing);
  }
}

async function dropOutdatedExtras(): Promise<void> {
  const extras: Extras = await (await matchPrecache(EXTRAS_FILE))?.json();
  const current = Object.values(extras).flatMap((files) => files.map(({ path }) => scope + path));
  const cache = await caches.open(extrasCacheName(scope));
  for (const request of await cache.keys()) if (!current.includes(request.url)) await cache.delete(request);
}

// They are fetched on first use anyway, so a failure must not hold the release back.
self.addEventListener('install', (event) => event.waitUntil(renewKeptExtras().catch(logged('renewing downloads'))));
self.addEventListener('activate', (event) => event.waitUntil(dropOutdatedExtras()));

/** Taking over deletes the old release's files, which another open tab would still need. */
async function takeOverIfAlone(reply: MessagePort): Promise<void> {
  const windows = await openPages();
  const isAlone = windows.filter(({ url }) => new URL('.', url).href === scope).length <= 1;
  reply.postMessage(isAlone);
  if (isAlone) await self.skipWaiting();
}

// Pages of every earlier release send this message, so it must keep its meaning.
self.addEventListener('message', (event) => {
  if (event.data?.type === 'take-over') event.waitUntil(takeOverIfAlone(event.ports[0]));
});
