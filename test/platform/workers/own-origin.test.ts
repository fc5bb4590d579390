import { afterEach, expect, test, vi } from 'vitest';
import { serve } from '../../../src/platform/workers/serve';

afterEach(() => vi.unstubAllGlobals());

test('a worker with no content policy still reaches only its own origin', async () => {
  const [sent, opened] = [vi.fn(), vi.fn()];
  function XMLHttpRequest() {}
  XMLHttpRequest.prototype.open = opened;
  const location = new URL('https://app.test/assets/model.worker.js');
  for (const [name, value] of Object.entries({ fetch: sent, XMLHttpRequest, location, WebSocket: class {} }))
    vi.stubGlobal(name, value);
  vi.stubGlobal('addEventListener', () => {});
  serve({});

  for (const address of ['https://other.test/log', '//other.test', new Request('https://app.test:444/')])
    await expect(fetch(address)).rejects.toThrow('its own origin');
  expect(() => new XMLHttpRequest().open('POST', 'https://other.test/log')).toThrow('its own origin');
  expect([sent.mock.calls, opened.mock.calls, globalThis.WebSocket]).toEqual([[], [], undefined]);

  const own = ['model.bin', 'https://app.test/a.wasm', 'blob:https://app.test/1'];
  for (const address of own) await fetch(address);
  new XMLHttpRequest().open('GET', 'a.wasm', false);
  expect(sent.mock.calls.map(([address]) => address)).toEqual(own);
  expect(opened.mock.calls).toEqual([['GET', 'a.wasm', false]]);
});
