import { hostModule } from '../../scripts/bench/browser/host-module';
import { MUSIC_LEVEL_DB } from '../../src/core/stimuli/ceiling';
import { test as appTest, expect, recordAudio, tapAudio } from './support';
import { loudestHeardDb } from './support/loudest';

const test = appTest.extend({
  host: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const host = await hostModule(new URL('./support/engine-page.ts', import.meta.url));
      await use(host);
      host.close();
    },
    { scope: 'worker' },
  ],
});

/** Gives the page `app` (support/engine-page.ts) and `playTone`, which plays 3 kHz in one channel of a WAV file. */
async function open(page) {
  await tapAudio(page);
  await page.goto('');
  await page.evaluate("import('./module.js').then((app) => { window.app = app; })");
  await page.evaluate(() => {
    window.playTone = async (channel, channelCount) => {
      const channels = Array.from({ length: channelCount }, (_, index) =>
        new Float32Array(5 * 48_000).map((_, frame) => (index === channel ? 0.2 * Math.sin((Math.PI * frame) / 8) : 0)),
      );
      window.stopTone?.();
      window.stopTone = await app.play(new Blob([app.writeWav({ sampleRateHz: 48_000, channels }, 'pcm16')]));
    };
    app.engine.update({ room: 'off' });
  });
  await page.mouse.click(10, 10);
}

/** Waits until the ears' levels, in dB of full scale, are as `holds` wants them. */
function untilLevels(page, holds) {
  const levelDb = (samples) =>
    10 * Math.log10(samples.reduce((sum, sample) => sum + sample ** 2, 1e-20) / samples.length);
  return expect(async () => {
    const { left, right } = await recordAudio(page, 0.1);
    const levelsDb = [levelDb(left), levelDb(right)];
    expect(holds(...levelsDb), `${levelsDb} should pass ${holds}`).toBe(true);
  }).toPass({ intervals: [0], timeout: 45_000 });
}

const onLeft = (leftDb, rightDb) => leftDb > -30 && leftDb > rightDb + 3 && rightDb > -60;
const onRight = (leftDb, rightDb) => onLeft(rightDb, leftDb);
const centred = (leftDb, rightDb) => leftDb > -30 && Math.abs(leftDb - rightDb) < 0.1;
const stateOf = (page) => page.evaluate(() => app.engine.status.state);

test('files of 1, 2, 6 and 8 channels reach their loudspeakers, which stay put when the head turns', async ({
  page,
}) => {
  await open(page);
  for (const [channel, channelCount, where] of [
    [4, 6, onLeft],
    [2, 6, centred],
    [7, 8, onRight],
    [0, 2, onLeft],
    [0, 1, centred],
  ]) {
    await page.evaluate((words) => playTone(...words), [channel, channelCount]);
    await untilLevels(page, where);
  }
  await page.evaluate(() =>
    app.engine.setPose({ ...app.FRONT_POSE, orientation: app.quaternionFromAngles({ yawDeg: 60 }) }),
  );
  await untilLevels(page, onRight);

  const release = await page.evaluateHandle(() => app.engine.override({ tracking: false }));
  await untilLevels(page, centred);
  await page.evaluate(() => app.engine.setSource([0, 1, 0]));
  await untilLevels(page, onLeft);
  await release.evaluate((run) => run());
  await page.evaluate(() => app.engine.setSource(undefined));
  await untilLevels(page, onRight);
});

test('a test sound passes the limiter, but not the room, the voices or the balance', async ({ page }) => {
  await open(page);
  const sound = await page.evaluateHandle(async () => {
    app.engine.update({ room: 'hall', balanceDb: 12, bassDb: 9 });
    await app.engine.start();
    const left = new Float32Array(1600).map((_, frame) => 3 * Math.sin((Math.PI * frame) / 8));
    const { context } = app.engine;
    const buffer = app.bufferOf({ left, right: left.map((sample) => sample / 100) }, context);
    const source = new AudioBufferSourceNode(context, { buffer, loop: true });
    app.engine.connectDry(source);
    source.start();
    return source;
  });
  await untilLevels(page, (leftDb, rightDb) => Math.abs(leftDb + 3.19) < 0.1 && Math.abs(leftDb - rightDb - 40) < 0.01);
  await sound.evaluate((source) => source.stop());
  await untilLevels(page, (leftDb) => leftDb < -150);
});

test('at a volume of 10%, no test sound or cue is louder than ordinary music, however it was made', async ({
  page,
}) => {
  await open(page);
  await page.evaluate(async () => {
    app.setVolume(0.1);
    app.setTestLevel(0, 0);
    await app.engine.start();
    const blast = new Float32Array(20_000).map((_, frame) => Math.sin(frame / 8));
    window.sounds = {
      selfCheck: app.playLeftOnly,
      tune: () => app.engine.playDry({ left: blast, right: blast }),
      trial: () => app.playTestSound({ left: blast, right: blast }, false).ended,
      cue() {
        app.openCues(new AbortController().signal);
        app.playCue('done');
      },
    };
  });
  for (const name of ['selfCheck', 'tune', 'trial', 'cue']) {
    const heardDb = await loudestHeardDb(page, () => page.evaluate((name) => sounds[name](), name));
    expect(heardDb, name).toBeLessThan(MUSIC_LEVEL_DB - 40 + 0.1);
  }
});

test('an interrupted context resumes on a tap, and a frozen one is rebuilt with the same sound', async ({ page }) => {
  await page.addInitScript(() => {
    navigator.audioSession = { type: 'auto' };
    window.AudioContext = new Proxy(AudioContext, {
      construct(Context, words) {
        window.sessionAtStart ??= navigator.audioSession.type;
        return new Context(...words);
      },
    });
  });
  await open(page);
  await page.evaluate(() => playTone(0, 1));
  expect(await page.evaluate(() => sessionAtStart)).toBe('playback');

  await page.evaluate(() => app.engine.context.suspend());
  await expect.poll(() => stateOf(page)).toBe('suspended');
  await page.mouse.click(10, 10);
  await expect.poll(() => stateOf(page)).toBe('running');

  await page.evaluate(() => {
    app.engine.setSource([0, -1, 0]);
    app.engine.onRebuild(() => playTone(0, 1));
    window.frozen = Object.defineProperty(app.engine.context, 'currentTime', { value: 1 });
  });
  await expect.poll(() => stateOf(page)).toBe('stuck');
  await page.evaluate(() => app.engine.start());
  await expect.poll(() => page.evaluate(() => frozen.state)).toBe('closed');
  await untilLevels(page, onRight);
  expect(await stateOf(page)).toBe('running');
});

test('on a 16 kHz route the built-in piece plays, and the status says that the band is narrow', async ({ page }) => {
  await page.addInitScript(() => {
    window.AudioContext = new Proxy(AudioContext, { construct: (Context) => new Context({ sampleRate: 16_000 }) });
  });
  await open(page);
  await page.evaluate(async () => {
    app.engine.update({ room: 'lounge' });
    await app.play(await app.demoWav());
  });
  await untilLevels(page, (...levelsDb) => levelsDb.every((levelDb) => levelDb > -30 && levelDb < -12));
  expect(await page.evaluate(() => app.engine.status)).toMatchObject({ sampleRateHz: 16_000, narrowBand: true });
});
