import { afterEach, expect, test, vi } from 'vitest';
import { createOpener } from '../../../src/platform/player/open-deck';
import { createProber } from '../../../src/platform/player/path-probe';

vi.mock('../../../src/platform/workers/decoding', () => ({
  chunkedFile: (file) => file,
  describeFile: async () => ({ name: 'MP3', kind: 'mp3', channelCount: 2 }),
}));
afterEach(() => vi.unstubAllGlobals());

const SAFARI = 'Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) AppleWebKit/605.1.15 Version/18.0 Safari/605.1.15';
const { signal } = new AbortController();
const probe = (path, kind = 'wav') => ({ path, kind, channelCount: 2 });

function proberIn(userAgent, verdicts = {}) {
  vi.stubGlobal('navigator', { userAgent });
  vi.stubGlobal('MediaSource', class {});
  vi.stubGlobal('localStorage', { getItem: () => JSON.stringify({ browser: userAgent, verdicts }) });
  return createProber({ borrow: () => expect.unreachable('A probe was played.') }, {});
}

test('Safari’s Media Source is passed over, with no probe to be heard', async () => {
  expect(await proberIn(SAFARI).verdictOf(probe('source'), signal)).toBe('refused');
  expect(await proberIn('Firefox/140', { 'source wav 2': [0, 1] }).verdictOf(probe('source'))).toEqual([0, 1]);
});

test('a stored order is believed, and a stored silence is not', async () => {
  const prober = proberIn(SAFARI, { 'element wav 2': 'silent', 'element mp3 2': [1, 0] });
  expect(await prober.verdictOf(probe('element', 'mp3'))).toEqual([1, 0]);
  await expect(prober.verdictOf(probe('element'))).rejects.toThrow('needs a probe');
});

test('a track that is too long to decode whole is refused only after a new probe', async () => {
  vi.stubGlobal('navigator', {});
  function planAfter(verdicts, durationSeconds) {
    const verdictOf = async ({ path }) => (path === 'buffer' ? [0, 1] : verdicts[0]);
    const opener = createOpener({ verdictOf, forgetFaults: () => verdicts.shift() }, {});
    return opener.planFor({ id: 'a', durationSeconds, channelCount: 2 }, signal);
  }
  expect((await planAfter(['silent'], 60)).playbackPath).toBe('buffer');
  expect((await planAfter(['silent', [0, 1]], 3600)).playbackPath).toBe('element');
  await expect(planAfter(['silent', 'silent'], 3600)).rejects.toThrow('only up to 12 stereo minutes');
});
