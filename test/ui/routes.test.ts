import { expect, test } from 'vitest';
import { receiveShare } from '../../src/platform/library/share';
import { matchRoute, routes } from '../../src/ui/routes/routes';

/** Bookmarks and installed apps' shortcuts hold these. Add to the list, and never take from it. */
const RELEASED = `/ /player /queue /sound /tracking /playground /other-tab /library /library/album /library/artist
  /library/genre /library/playlist /profiles /profiles/a /profiles/a/notches /export /capture /ear /tune /tune/sharpen
  /tune/check /tune/adjust /practice /tests /tests/a /tests/a/b /import /measure /measure/pair /measure/one
  /measure/headphones /plan /settings /self-check`.split(/\s+/);

test('every released path has a route of its own', () => {
  const names = RELEASED.map((path) => matchRoute(path)?.name);
  expect(names).not.toContain(undefined);
  expect(new Set(names).size).toBe(RELEASED.length);
});

test('each route builds an address that leads back to it, whatever its values hold', () => {
  for (const [name, build] of Object.entries(routes)) {
    const [path] = build({ id: 'a/b?c#d', test: '%' }).slice(1).split('?');
    expect(matchRoute(path).name).toBe(name);
  }
  expect(routes.artist({ name: 'AC/DC & co' })).toBe('#/library/artist?name=AC%2FDC+%26+co');
  expect(routes.capture({ side: undefined })).toBe('#/capture');
});

test('a share ends at the library’s route', async () => {
  const request = new Request('https://host.example/app/share', { method: 'POST', body: new FormData() });
  const { hash } = new URL((await receiveShare(request)).headers.get('location'));
  expect(hash).toBe(routes.library({ shared: hash.split('=')[1] }));
});
