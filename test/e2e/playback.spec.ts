import { readFileSync } from 'node:fs';
import { writeWav } from '../../src/core/formats/wav-writer';
import { decodeFirstChannel, encode, encodeAsItunes, hasFfmpeg, sine } from '../support/encode';
import { fakeNavidrome, listen, PASSWORD, USER } from '../support/servers/fakes';
import { hasShared, sharedPath } from '../support/shared';
import { expect, recordAudio } from './support';
import { fakeWebKit } from './support/fake-webkit';
import { expectTone, toneLevelDb } from './support/music';
import { add, expectSides, judgeTone, openPlayer, play, recordRun, test } from './support/playback';

test.skip(!hasFfmpeg, 'The files are made with ffmpeg.');

const SURROUND_HZ = [2000, 2300, 2600, 60, 2900, 3200];
const SURROUND_SIDES = [1, -1, 0, 0, 1, -1];
const surround = (name, options) =>
  encode(
    name,
    options,
    SURROUND_HZ.map((toneHz) => sine(toneHz, 96_000, 48_000, 0.06)),
    48_000,
    '5.1',
  );
const wav = (toneHz, seconds, sampleRateHz = 8000) =>
  writeWav({ sampleRateHz, channels: [sine(toneHz, seconds * sampleRateHz, sampleRateHz)] }, 'pcm16');
const repeatOne = (page) =>
  page.evaluate(() => {
    app.queue.value = { ...app.queue.value, repeat: 'one' };
  });
const title = (page) => page.evaluate(() => app.currentTrack.value?.title);

/** A busy machine can starve the browser's own decoder, so a run may be repeated. A faulty join fails every time. */
function expectUnbroken(page, ids, seconds, mostStray, name) {
  return expect(async () => {
    const heard = judgeTone(await recordRun(page, seconds + 0.5, () => play(page, ids)), 1000);
    expect(heard.seconds, name).toBeCloseTo(seconds, 3);
    expect(heard.stray, `${name} at ${heard.atSeconds} s`).toBeLessThan(mostStray);
    // One sample too many or too few, anywhere, would make this 0.03 or more.
    expect(heard.meanStray, name).toBeLessThan(0.01);
  }).toPass({ timeout: 45_000, intervals: [0] });
}

test('a tone that is cut into tracks comes out whole', async ({ page }) => {
  await page.addInitScript(() => {
    window.AudioContext = new Proxy(AudioContext, {
      construct: (Real, [options]) => new Real({ ...options, sampleRate: 48_000 }),
    });
  });
  await openPlayer(page);
  for (const [extension, rateHz, options] of [
    ['wav', 44_100, ''],
    ['flac', 96_000, ''],
    ['mp3', 48_000, '-b:a 256k'],
    ['opus', 48_000, '-b:a 192k'],
    ['m4a', 48_000, 'as iTunes'],
  ]) {
    // The first cut falls late in an MP3 packet, where its last samples come only with the next.
    const cuts = [0, 0.7063, 1.2341, 1.6].map((seconds) => Math.round(seconds * rateHz));
    const files = [0, 1, 2].map((index) => {
      const part = sine(1000, cuts[index + 1] - cuts[index], rateHz, 0.2, cuts[index]);
      const name = `${index}.${extension}`;
      return [
        name,
        extension === 'm4a' ? encodeAsItunes([part, part], rateHz) : encode(name, options, [part, part], rateHz),
      ];
    });
    // A lossy coder errs by itself where a tone is cut off, so the bar is the files decoded apart and put end to end.
    const apart = files.flatMap(([, bytes], index) => [
      ...decodeFirstChannel(bytes).subarray(0, cuts[index + 1] - cuts[index]),
    ]);
    const { stray } = judgeTone({ samples: Float32Array.from(apart), sampleRateHz: rateHz }, 1000);
    expect(stray).toBeLessThan(0.2);
    await expectUnbroken(page, await add(page, files), 1.6, 1.05 * stray + 0.001, extension);
  }
});

test('a server’s songs join exactly, play in surround, outlast a dropped connection, and seek at the lower bit rate', async ({
  page,
  serverOrigins,
}) => {
  const half = (first) => encode('a.flac', '', [sine(1000, 30_001, 44_100, 0.2, first)]);
  const mp3 = (toneHz, seconds) => encode('a.mp3', '-b:a 128k -write_xing 0', [sine(toneHz, seconds * 44_100)]);
  const fake = fakeNavidrome({
    songs: [
      { bytes: half(0), seconds: 1 },
      { bytes: half(30_001), seconds: 1 },
      { bytes: surround('a.flac', ''), seconds: 2 },
      {
        bytes: wav(300, 120, 16_000),
        seconds: 120,
        suffix: 'wav',
        lower: (late) => (late ? mp3(900, 120 - late) : mp3(700, 120)),
      },
    ],
  });
  const { address, close } = await listen(fake);
  serverOrigins.add(address);
  await openPlayer(page);
  const songs = fake.state.songs.map(({ id, suffix, seconds, bytes }) => ({
    id,
    suffix,
    durationSeconds: seconds,
    byteCount: bytes.length,
  }));
  const ids = await page.evaluate(
    (words) => app.addServer(...words),
    [{ address, user: USER, password: PASSWORD }, songs],
  );
  await expectUnbroken(page, ids.slice(0, 2), 60_002 / 44_100, 0.002, 'FLAC');

  await page.evaluate(() => Object.assign(app.mode, { value: 'average' }).value);
  await play(page, [ids[2]]);
  await repeatOne(page);
  await expectSides(page, SURROUND_HZ).toEqual(SURROUND_SIDES);

  const position = () => page.evaluate(() => app.positionSeconds.value);
  await play(page, [ids[3]]);
  await expectTone(page, 300);
  const dropped = page.waitForEvent('requestfailed');
  fake.faults.isDown = true;
  await page.evaluate(() => app.seek(50));
  await dropped;
  fake.faults.isDown = false;
  await expect.poll(position).toBeGreaterThan(50.2);
  expect(await page.evaluate(() => app.player.failure.value)).toBeUndefined();

  await page.evaluate(() => app.lowerBitRate.set('always'));
  await play(page, [ids[3]]);
  await expectTone(page, 700);
  await page.evaluate(() => app.seek(110));
  await expectTone(page, 900);
  await expect.poll(position).toBeGreaterThan(110.2);
  await close();
});

test('the tracks of a cue sheet join, and each has its own clock and end', async ({ page }) => {
  await openPlayer(page);
  const whole = sine(1000, 2 * 44_100);
  let ids = [];
  for (const name of ['a.mp3', 'a.flac']) {
    const [id] = await add(page, [[name, encode(name, '-b:a 256k', [whole, whole])]]);
    ids = await page.evaluate((id) => app.divide(id, [0, 0.8, 1.4]), id);
    await expectUnbroken(page, ids, 2, 0.02, name);
  }
  await expectUnbroken(page, [ids[1]], 0.6, 0.001, 'one alone');
  expect(await page.evaluate(() => app.durationSeconds.value)).toBeCloseTo(0.6, 5);
});

test('a seek lands in the right place in every codec, far ahead and back again', async ({ page }) => {
  await openPlayer(page);
  const seconds = 20;
  const steps = new Float32Array(3 * seconds * 32_000);
  for (const [index, toneHz] of [300, 500, 700].entries())
    steps.set(sine(toneHz, seconds * 32_000, 32_000), index * seconds * 32_000);
  for (const words of [
    'a.flac',
    'a.mp3 -compression_level 9',
    'a.m4a -aac_coder fast',
    'a.opus -compression_level 0',
    'a.ac3',
    'b.m4a -c:a alac',
  ]) {
    const [name, ...options] = words.split(' ');
    await play(page, await add(page, [[name, encode(name, options.join(' '), [steps], 32_000)]]));
    await expectTone(page, 300);
    for (const [toSeconds, toneHz] of [
      [41, 700],
      [21, 500],
    ]) {
      await page.evaluate((toSeconds) => app.seek(toSeconds), toSeconds);
      await expectTone(page, toneHz);
      expect(Math.floor((await page.evaluate(() => app.positionSeconds.value)) / seconds), words).toBe(
        Math.floor(toSeconds / seconds),
      );
    }
  }
});

test('a change of queue, a seek and a stop at the end are obeyed after the next track was laid', async ({ page }) => {
  await openPlayer(page);
  const [a, b, c] = await add(page, [
    ['a.wav', wav(300, 60)],
    ['b.wav', wav(400, 60)],
    ['c.wav', wav(500, 60)],
  ]);
  await play(page, [a, b]);
  await page.evaluate(() => app.seek(50));
  await expectTone(page, 300);
  await page.evaluate((id) => app.enqueue([id], 'next'), c);
  await page.evaluate(() => app.seek(59.5));
  await expectTone(page, 500);
  expect(await title(page)).toBe('c');
  await page.evaluate(() => {
    app.player.sleepAfter('after track');
    app.seek(60);
  });
  await expect
    .poll(() => page.evaluate(() => [app.player.state.value.kind, app.currentTrack.value.title]))
    .toEqual(['paused', 'b']);
});

test('the volume, a fade and a track’s own gain are heard, and tracks of other rates keep their pitch', async ({
  page,
}) => {
  await openPlayer(page);
  const [a, b] = await add(page, [
    ['a.wav', wav(300, 60)],
    ['b.wav', wav(300, 20, 22_050)],
  ]);
  const levelled = await page.evaluate((id) => app.withLoudness(id, { trackGainDb: -6 }), b);
  const toneDb = async () => {
    const { left, sampleRateHz } = await recordAudio(page, 0.1);
    return toneLevelDb(left, sampleRateHz, 300);
  };
  await play(page, [a, levelled]);
  await expect
    .poll(async () => Math.abs((await toneDb()) - (await toneDb())) < 0.02 && (await toneDb()) > -30)
    .toBe(true);
  const fullDb = await toneDb();
  const expectDrop = () => expect.poll(async () => fullDb - (await toneDb()), { intervals: [0] });
  await page.evaluate(() => app.seek(59.8));
  await expectDrop().toBeCloseTo(6, 0);
  await page.evaluate(() => app.setVolume(0.5));
  await expectDrop().toBeCloseTo(18, 0);
  const restore = await page.evaluateHandle(() => app.fadeOut(0.3));
  await expectDrop().toBeGreaterThan(100);
  await restore.evaluate((run) => run());
  await expectDrop().toBeCloseTo(18, 0);
});

test('at a join of two ReplayGains, nothing is louder than either track', async ({ page }) => {
  await openPlayer(page);
  const tone = (height) => writeWav({ sampleRateHz: 8000, channels: [sine(1000, 9000, 8000, height)] }, 'pcm16');
  const [quiet, loud] = await add(page, [
    ['quiet.wav', tone(0.1)],
    ['loud.wav', tone(0.4)],
  ]);
  const levelled = await page.evaluate((id) => app.withLoudness(id, { trackGainDb: -12.04 }), loud);
  const peakOf = async (ids, seconds) =>
    (await recordRun(page, seconds, () => play(page, ids))).samples.reduce((a, b) => Math.max(a, Math.abs(b)));
  await play(page, [quiet]);
  await expectTone(page, 1000);
  const ownPeak = await peakOf([quiet], 1);
  expect(ownPeak).toBeGreaterThan(0.03);
  expect(await peakOf([quiet, levelled, quiet], 3.5)).toBeLessThan(1.1 * ownPeak);
});

test('what the browser decodes wrongly or not at all plays from the right loudspeakers, or is named', async ({
  page,
}) => {
  await openPlayer(page, 'average');
  await repeatOne(page);
  await page.evaluate(() => app.startSound());
  for (const [name, options] of [
    ['alac.m4a', '-c:a alac'],
    ['a.aiff', ''],
    ['a.ac3', ''],
    ['eac3.mp4', '-c:a eac3'],
    ['a.ogg', '-c:a libvorbis'],
    ['listed.m4a', '-af channelmap=channel_layout=5.1(side)'],
  ]) {
    const bytes = surround(name, options);
    const ids = await add(page, [[name, bytes]]);
    await page.evaluate(() => app.pauseMusic());
    await expectSides(page, [2000]).toEqual([Number.NaN]);
    await play(page, ids);
    await expectSides(page, SURROUND_HZ, name).toEqual(SURROUND_SIDES);
  }
  await play(page, await add(page, [['adpcm.wav', encode('a.wav', '-c:a adpcm_ms', [sine(700, 44_100)])]]));
  await expectTone(page, 700);
  const foreign = [
    ['a.wav', '-ar 8000 -c:a libgsm_ms'],
    ['a.wv', ''],
    ['a.mka', '-strict -2 -c:a dca'],
  ];
  const refusals = await add(
    page,
    foreign.map(([name, options]) => [name, encode(name, options, [sine(440, 20_000)])]),
  );
  expect(refusals).toEqual([
    expect.stringMatching(/^This browser cannot play GSM in WAV/),
    expect.stringMatching(/^This browser cannot play WavPack/),
    expect.stringMatching(/^This browser cannot play DTS/),
  ]);

  const peaks = await page.evaluate(async (base64) => {
    const whole = await app.decodeWhole(app.fileFrom('a.ogg', base64), 48_000, new AbortController().signal);
    const crossings = (samples) => samples.filter((sample, frame) => sample > 0 && samples[frame - 1] <= 0).length;
    const roles = ['frontLeft', 'frontRight', 'centre', 'lfe', 'surroundLeft', 'surroundRight'];
    return roles.map((role) => crossings(whole.channels[whole.roles.indexOf(role)].subarray(24_000, 72_000)));
  }, surround('a.ogg', '-c:a libvorbis').toString('base64'));
  expect(
    peaks.map((toneHz) => 10 * Math.round(toneHz / 10)),
    'for an export',
  ).toEqual(SURROUND_HZ);

  if (!hasShared) return;
  const cases = ['six-tones.ogg', 'adpcm.wav'].map((name) => [name, readFileSync(sharedPath('cases', 'music', name))]);
  const [sixTones, adpcm] = await add(page, cases);
  expect(await page.evaluate((id) => app.trackWithId(id).durationSeconds, adpcm)).toBeCloseTo(1, 1);
  await play(page, [sixTones]);
  await expectSides(page, [1000, 1300, 1700, 2300, 2900]).toEqual([1, -1, 0, 1, -1]);
});

test('as on an iPhone: the lock screen follows the music, and AAC, WebM and ADPCM reach their loudspeakers', async ({
  page,
}) => {
  await page.addInitScript(fakeWebKit);
  await openPlayer(page, 'average');
  const ids = await add(page, [
    ['a.wav', wav(300, 60)],
    ['b.m4a', surround('a.m4a', '')],
    ['c.webm', encode('a.webm', '', [sine(2500, 3 * 44_100), new Float32Array(3 * 44_100)])],
    ['d.wav', encode('a.wav', '-c:a adpcm_ms', [sine(700, 44_100)])],
  ]);
  const lockScreen = () =>
    page.evaluate(() => (webKit.owner.paused ? 'paused' : navigator.mediaSession.metadata.title));
  const press = (command, details) =>
    page.evaluate(([command, details]) => webKit.commands[command](details), [command, details]);
  await page.mouse.click(10, 10);
  await play(page, ids);
  await expectTone(page, 300);
  expect(await lockScreen()).toBe('a');
  expect(await page.evaluate(() => Object.keys(webKit.commands))).toEqual(
    expect.arrayContaining(['nexttrack', 'previoustrack']),
  );

  await press('seekto', { seekTime: 59.8 });
  await expect.poll(lockScreen, { intervals: [20] }).toBe('b');
  await repeatOne(page);
  await expectSides(page, SURROUND_HZ).toEqual(SURROUND_SIDES);
  await press('nexttrack');
  await expectSides(page, [2500]).toEqual([1]);
  await expect.poll(lockScreen).toBe('c');
  await expect.poll(() => page.evaluate(() => app.positionSeconds.value)).toBeGreaterThan(0.5);
  await press('nexttrack');
  await expectTone(page, 700);

  const context = await page.evaluateHandle(() => app.engine.context);
  await page.evaluate(() => void app.engine.holdLowLatency());
  await expectTone(page, 700);
  expect(await context.evaluate((old) => old === app.engine.context), 'no change-over without gain').toBe(true);
});
