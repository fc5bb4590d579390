import { afterEach, expect, test, vi } from 'vitest';
import { anglesFromQuaternion, FRONT_POSE } from '../../../src/core/pose/pose';
import { AGENTS, fakePhone } from '../device/fakes';

const engine = vi.hoisted(() => ({ status: {}, poses: [], quickCount: 0 }));

vi.mock('../../../src/platform/audio/engine', () => ({
  engine: Object.assign(engine, {
    setPose: (pose) => engine.poses.push(pose),
    holdLowLatency() {
      engine.quickCount++;
      return () => engine.quickCount--;
    },
  }),
}));
vi.mock('../../../src/platform/audio/sound', () => ({ startSound: async () => {} }));
vi.mock('../../../src/platform/storage/database', () => ({ transact: async () => {} }));
vi.mock('../../../src/platform/storage/changes', () => ({ announceChange() {} }));

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

/** The listener takes `promptMs` to allow motion, which WebKit asks about only in a tap. */
async function launch(userAgent, { promptMs = 0, window: more = {}, screen = {} } = {}) {
  vi.resetModules();
  Object.assign(engine, { poses: [], quickCount: 0 });
  const phone = fakePhone(userAgent);
  const window = Object.assign(new EventTarget(), more);
  vi.stubGlobal('window', window);
  vi.stubGlobal('screen', screen);
  vi.stubGlobal('DeviceOrientationEvent', {
    async requestPermission() {
      await undefined;
      phone.nowMs += promptMs;
      return 'granted';
    },
  });
  const app = {};
  for (const name of ['tracker', 'head', 'nod-lesson'])
    Object.assign(app, await import(`../../../src/platform/sensors/${name}.ts`));
  await phone.tap();
  vi.useFakeTimers();
  const pass = (durationMs) => vi.advanceTimersByTimeAsync(durationMs);
  async function hold(alpha, beta, gamma, durationMs = 16) {
    const event = Object.assign(new Event('deviceorientation'), { alpha, beta, gamma });
    window.dispatchEvent(Object.defineProperty(event, 'timeStamp', { value: performance.now() }));
    await pass(durationMs);
  }
  return { ...app, phone, pass, hold, yawDeg: () => anglesFromQuaternion(app.headPose.value.orientation).yawDeg };
}

test.each(['tracking', 'the nod lesson'])('on an iPhone, %s keeps the screen on after a slow prompt', async (what) => {
  const { phone, pass, hold, keepTracking, startTracking, learnMounting } = await launch(AGENTS.iPhone, {
    promptMs: 8000,
  });
  keepTracking();
  if (what === 'tracking') startTracking();
  else learnMounting(() => {}, new AbortController().signal);
  await pass(1);
  await hold(0, 90, 0);
  expect(phone.locks.size).toBe(1);
});

test('a refused wake lock is made known', async () => {
  const { phone, pass, startTracking, screenMayLock } = await launch(AGENTS.iPhone);
  phone.nowMs += 8000;
  startTracking();
  await pass(1);
  expect(screenMayLock.value).toBe(true);
});

// WebKit's ScreenOrientation::angle counts from landscape on an iPad. Its sensor and window.orientation count from portrait.
test.each([
  ['an iPad in portrait', AGENTS.mac, 0, 'portrait-primary', 90],
  ['an iPad in landscape', AGENTS.mac, 90, 'landscape-primary', 0],
  ['an iPad in the other landscape', AGENTS.mac, -90, 'landscape-secondary', 180],
  ['an Android tablet made for landscape', AGENTS.android, 0, 'landscape-primary', 0],
  ['an Android phone in landscape', AGENTS.android, 90, 'landscape-primary', 90],
])('tipping %s does not swing the sound', async (_, userAgent, turnDeg, type, angle) => {
  for (const window of [{ orientation: turnDeg }, {}]) {
    const app = await launch(userAgent, { window, screen: { orientation: { type, angle } } });
    const tipped = (alpha, deg) => app.hold(alpha - turnDeg, turnDeg ? 0 : deg, (-turnDeg / 90) * deg, 800);
    app.keepTracking();
    app.startTracking();
    await app.pass(1);
    await tipped(0, 20);
    await tipped(0, 70);
    expect(Math.abs(app.yawDeg())).toBeLessThan(1);
    await tipped(40, 70);
    expect(app.yawDeg()).toBeGreaterThan(35);
    vi.useRealTimers();
  }
});

test('a head that does not move costs no timer and no message', async () => {
  const { pass, hold, keepTracking, startTracking } = await launch(AGENTS.android);
  keepTracking();
  startTracking();
  await pass(1);
  await hold(10, 90, 0, 1000);
  engine.poses = [];
  for (let step = 0; step < 100; step++) await hold(10 + 0.03 * Math.sin(step), 90, 0);
  await pass(1000);
  expect([engine.poses.length, vi.getTimerCount()]).toEqual([0, 0]);
  for (let step = 1; step <= 100; step++) await hold(10 + step, 90, 0);
  expect(engine.poses.length).toBeGreaterThan(90);
  expect(engine.poses.length).toBeLessThanOrEqual(100);
});

test('with nothing to hold it, the sensor, the wake lock, the quick output and every timer stop', async () => {
  const { phone, pass, hold, yawDeg, tracking, keepTrackingInView, startTracking } = await launch(AGENTS.android);
  const letGo = keepTrackingInView();
  startTracking();
  await pass(1);
  await hold(0, 90, 0, 500);
  await hold(50, 90, 0, 500);
  expect([engine.quickCount, phone.locks.size]).toEqual([1, 1]);
  letGo();
  await pass(3000);
  await hold(90, 90, 0);
  expect(tracking.value.state).toBe('resting');
  expect([yawDeg(), engine.quickCount, phone.locks.size, vi.getTimerCount()]).toEqual([0, 0, 0, 0]);
});

test('a lost tracker gives up the quick output until it is back, and rests in a hidden page that only draws it', async () => {
  const { phone, pass, tracking, keepTrackingInView, startTracking } = await launch(AGENTS.chromeOnMac);
  const streams = [];
  vi.stubGlobal(
    'EventSource',
    class extends EventTarget {
      isOpen = streams.push(this) > 0;
      close() {
        this.isOpen = false;
      }
    },
  );
  (await import('../../../src/platform/sensors/tracking-sources')).changeTracking({ way: 'osc' });
  keepTrackingInView();
  startTracking();
  const [stream] = streams;
  const send = () => stream.onmessage({ data: JSON.stringify(FRONT_POSE), timeStamp: performance.now() });
  send();
  stream.dispatchEvent(new Event('lost'));
  expect([tracking.value.state, engine.quickCount]).toEqual(['lost', 0]);
  send();
  expect([tracking.value.state, engine.quickCount]).toEqual(['following', 1]);
  phone.setHidden(true);
  await pass(1);
  expect([tracking.value.state, engine.quickCount, stream.isOpen]).toEqual(['resting', 0, false]);
});
