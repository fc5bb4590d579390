import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { openEngine } from '../../support/gains';

const CHROME = 'Mozilla/5.0 (Linux; Android 10; K) AppleWebKit/537.36 Chrome/125.0.0.0 Mobile Safari/537.36';
const IPHONE = 'Mozilla/5.0 (iPhone; CPU iPhone OS 18_0 like Mac OS X) AppleWebKit/605.1.15 Version/18.0 Safari/604.1';

beforeEach(() => void vi.useFakeTimers({ toFake: ['setInterval', 'performance'] }));
afterEach(() => vi.useRealTimers());

/** Music on a device that has no `devicechange`. `device.hints` has one for each context that is opened. */
async function playingOn(userAgent) {
  const { engine, play } = await openEngine();
  const device = { hints: [], outputLatency: 0.04 };
  vi.stubGlobal('navigator', { userAgent, mediaDevices: new EventTarget() });
  vi.stubGlobal(
    'AudioContext',
    class extends AudioContext {
      constructor({ latencyHint }) {
        super();
        device.hints.push(latencyHint);
      }
      get outputLatency() {
        return device.outputLatency;
      }
    },
  );
  await engine.start();
  engine.connect(new GainNode(engine.context));
  const passSeconds = (count) => {
    for (let second = 0; second < count; second++) {
      play(1);
      vi.advanceTimersByTime(1000);
    }
  };
  return { engine, device, passSeconds };
}

test.each([
  ['Chrome', CHROME, ['playback', 0.014]],
  ['WebKit, which ignores the hint,', IPHONE, ['playback']],
])('for head tracking, %s opens only the contexts that can help', async (_, userAgent, hints) => {
  const { engine, device, passSeconds } = await playingOn(userAgent);
  engine.holdLowLatency();
  passSeconds(2);
  expect(device.hints).toEqual(hints);
});

test('with no devicechange, a jump in latency makes the engine look at the output again, and a flicker does not', async () => {
  const { device, passSeconds } = await playingOn(CHROME);
  passSeconds(2);
  device.outputLatency = 0.05;
  passSeconds(2);
  expect(device.hints).toHaveLength(1);
  device.outputLatency = 0.22;
  passSeconds(3);
  expect(device.hints).toHaveLength(2);
});
