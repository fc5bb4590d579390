import { afterEach, describe, expect, test, vi } from 'vitest';
import { addressesFor } from '../../../src/core/servers/address';
import { clientFor, connect } from '../../../src/core/servers/connect';
import { holdsPassword } from '../../../src/core/servers/server';
import { fakeJellyfin, fakeNavidrome, manySongs, networkOf, PASSWORD, USER } from '../../support/servers/fakes';

const KINDS = [
  ['subsonic', fakeNavidrome],
  ['jellyfin', fakeJellyfin],
];
const signIn = (network, address = 'music.test', password = PASSWORD) =>
  connect(network, { address, user: USER, password }, 'nonce123');
const clientOf = async (fake) => clientFor(networkOf(fake), await signIn(networkOf(fake)));
const kindOf = (work) =>
  work.then(
    () => 'worked',
    (error) => error.kind,
  );
const dead = () => Promise.reject(new TypeError('Failed to fetch'));

afterEach(() => vi.useRealTimers());

test.each([
  [' music.test ', ['https://music.test']],
  ['Music.test:8443/navi/', ['https://music.test:8443/navi']],
  ['192.168.1.20:4533', ['https://192.168.1.20:4533', 'http://192.168.1.20:4533']],
  ['nas.local', ['https://nas.local', 'http://nas.local']],
  ['localhost:4533', ['http://localhost:4533', 'https://localhost:4533']],
  ['http://music.test/app/#/album/all?sort=name', ['http://music.test', 'http://music.test/app']],
  ['https://ann:secret@home.test/jf/web/#/home.html', ['https://home.test/jf', 'https://home.test/jf/web']],
])('the address %s', (pasted, expected) => {
  expect(addressesFor(pasted, true)).toEqual(expected);
});

test.each(['', 'my server', 'ftp://music.test', 'https://', 'javascript:alert(1)', 'a:secret@[', 'a'.repeat(3000)])(
  'text %# is no address, and is not repeated',
  (pasted) => expect(() => addressesFor(pasted, true)).toThrow(/^That is not a web address[^@]*$/),
);

describe.each(KINDS)('%s', (kind, makeFake) => {
  test.each([
    ['', 'music.test'],
    ['/media', 'music.test/media/app/#/album'],
    ['/media', 'https://music.test/media/web/index.html#!/home'],
    ['/app', 'music.test/app/app/'],
  ])('is found under "%s" from %s, and gives a token', async (base, pasted) => {
    const account = await signIn(networkOf(makeFake({ base })), pasted);
    expect(account).toMatchObject({ kind, address: `https://music.test${base}` });
    expect(holdsPassword(account)).toBe(false);
    expect(JSON.stringify(account)).not.toContain('same');
  });

  test('a wrong password is named, without the server’s own words', async () => {
    const error = await signIn(networkOf(makeFake()), 'music.test', 'wrong').catch((each) => each);
    expect(error.message).toBe('The user name or the password is wrong. Type them again.');
  });

  test('every album comes, though the server gives short pages', async () => {
    const fake = makeFake({ songs: manySongs(25) });
    fake.faults.largestPage = 10;
    expect(new Set((await (await clientOf(fake)).albums()).map(({ id }) => id)).size).toBe(25);
  });

  test('ranges, a server without them, and a page in place of the sound', async () => {
    const fake = makeFake({ songs: [{ bytes: Uint8Array.of(0, 1, 2, 3, 4), lower: Uint8Array.of(9) }] });
    const server = await clientOf(fake);
    const read = async (start, end) => [...new Uint8Array(await server.readRange('s0', start, end))];
    expect([await read(1, 3), await read(3, 99)]).toEqual([
      [1, 2],
      [3, 4],
    ]);
    const lower = await server.openStream('s0', { kilobitsPerSecond: 128 });
    expect([...new Uint8Array(await new Response(lower).arrayBuffer())]).toEqual([9]);
    expect(await kindOf(server.readRange('gone', 0, 2))).toBe('not-found');
    fake.faults.hasNoRanges = true;
    expect([await read(0, 2), await kindOf(read(2, 4))]).toEqual([[0, 1], 'no-ranges']);
    fake.faults.answer = () => new Response('<p>Sign in', { headers: { 'Content-Type': 'text/html' } });
    expect(await kindOf(read(0, 2))).toBe('bad-reply');
  });

  test('a reply without end is cut off, and one of the wrong shape is refused', async () => {
    const fake = makeFake();
    const server = await clientOf(fake);
    let sentBytes = 0;
    function pull(controller) {
      controller.enqueue(new Uint8Array(1e6));
      sentBytes += 1e6;
    }
    fake.faults.answer = () => new Response(new ReadableStream({ pull }));
    expect(await kindOf(server.albums())).toBe('too-large');
    expect(sentBytes).toBeLessThan(40e6);
    for (const reply of [null, [], { Items: [{}] }, { 'subsonic-response': { status: 'ok' } }]) {
      fake.faults.answer = () => Response.json(reply);
      expect(await kindOf(server.albums())).toBe('bad-reply');
    }
  });
});

test('the password is sent only where a token is refused, and only once the server is known', async () => {
  const fake = fakeNavidrome({ refusesTokens: true });
  expect(holdsPassword(await signIn(networkOf(fake)))).toBe(true);
  const proofs = fake.requests.map(({ url }) => ['t', 'p'].filter((name) => url.searchParams.has(name)).join());
  expect(proofs.slice(0, 3)).toEqual(['', 't', 'p']);
});

test.each([
  ['no-answer', 'http://nas.local', dead, {}],
  ['no-answer-over-https', 'music.test', dead, {}],
  ['offline', 'music.test', dead, { isOnline: () => false }],
  ['insecure', 'http://music.test', dead, { isPageSecure: true }],
  ['insecure', '192.168.1.20:4533', dead, { isPageSecure: true }],
  ['certificate', 'https://192.168.1.20:4533', dead, {}],
  ['cors', 'music.test', async (_, { mode }) => (mode === 'no-cors' ? new Response() : dead()), {}],
  ['not-a-server', 'music.test', async () => new Response('<html>'), {}],
  ['not-a-server', 'music.test', async () => new Response(null, { status: 404 }), {}],
  ['redirected', 'music.test', async () => Response.redirect('https://elsewhere.test'), {}],
  [
    'redirected',
    'music.test',
    async (_, { mode }) => (mode === 'no-cors' ? new Response(null, { status: 302 }) : dead()),
    {},
  ],
  ['busy', 'music.test', async () => new Response(null, { status: 429 }), {}],
  ['busy', 'music.test', async () => new Response(null, { status: 503 }), {}],
])('%s is named at %s, which is given no credentials', async (kind, address, answer, more) => {
  const fetch = vi.fn(answer);
  expect(await kindOf(signIn(networkOf({ fetch }, more), address))).toBe(kind);
  expect(JSON.stringify(fetch.mock.calls)).not.toMatch(/\bann\b|same/);
  for (const [, init] of fetch.mock.calls) expect(init.credentials).toBe('omit');
});

test('a server that never answers is given up', async () => {
  vi.useFakeTimers();
  const fetch = (_, { signal }) => new Promise((_, reject) => signal.addEventListener('abort', reject));
  const outcome = kindOf(signIn(networkOf({ fetch })));
  await vi.advanceTimersByTimeAsync(10_000);
  expect(await outcome).toBe('no-answer');
});
