import { readWav } from '../../src/core/formats/wav';
import { writeWav } from '../../src/core/formats/wav-writer';
import { encode, hasFfmpeg, sine } from '../support/encode';
import { ambix, bFormatWav, fuma, withItunesComment, withSa3d } from '../support/music-files';
import { test as appTest, chooseFile, downloadFrom, expect } from './support';
import { fakeWebKit } from './support/fake-webkit';
import { toneLevelDb } from './support/music';
import { add, expectSides, judgeTone, openPlayer, play, recordRun, test } from './support/playback';

test.skip(!hasFfmpeg, 'The files are made with ffmpeg.');

const tone = (toneHz, seconds = 8) => sine(toneHz, seconds * 48_000, 48_000, 0.1);
const made = (name, options, channels, layout) => encode(name, options, channels, 48_000, layout);
const trackOf = (page) => page.evaluate(() => app.currentTrack.value);

/** A tone on the left, and one 300 Hz higher on the right. */
function field(toneHz) {
  const [left, right] = [ambix(tone(toneHz), 90), ambix(tone(toneHz + 300), -90)];
  return left.map((samples, channel) => samples.map((sample, frame) => sample + right[channel][frame]));
}

for (const hasMediaSource of [true, false]) {
  const browser = hasMediaSource ? 'with a Media Source' : 'with no Media Source';

  test(`ambisonics comes from its sides, and turns with the head, ${browser}`, async ({ page }) => {
    if (!hasMediaSource) await page.addInitScript(fakeWebKit);
    await openPlayer(page, 'average');
    const files = [
      ['a.amb', 1500, (channels) => bFormatWav(fuma(channels), 48_000, 'pcm16')],
      ['FuMa.flac', 1700, (channels) => made('a.flac', '-sample_fmt s16', fuma(channels), 'quad')],
      ['a.m4a', 3020, (channels) => withSa3d(made('a.m4a', '', channels, '4.0'), [0, 1, 2, 3])],
      ['a.opus', 3080, (channels) => made('a.opus', '-c:a libopus -mapping_family 2', channels)],
    ];
    for (const [name, toneHz, make] of files) {
      await play(page, await add(page, [[name, make(field(toneHz))]]));
      for (const [yawDeg, sides] of [
        [0, [1, -1]],
        [180, [-1, 1]],
      ]) {
        await page.evaluate((yawDeg) => app.turnHead(yawDeg), yawDeg);
        await expectSides(page, [toneHz, toneHz + 300], `${name} at ${yawDeg}°`).toEqual(sides);
      }
      expect(await trackOf(page)).toMatchObject({ channelCount: 4, ambisonicOrder: 1 });
    }
  });

  test(`samples that cannot be real are silent, and told of, ${browser}`, async ({ page }) => {
    if (!hasMediaSource) await page.addInitScript(fakeWebKit);
    await openPlayer(page);
    const damaged = tone(500, 1).map((sample, frame) => (frame > 20_000 && frame < 30_000 ? 32_768 * sample : sample));
    const ids = await add(page, [['a.wav', writeWav({ sampleRateHz: 48_000, channels: [damaged] })]]);
    await expect(async () => {
      const { samples } = await recordRun(page, 1.5, () => play(page, ids));
      expect(samples.findLastIndex(Boolean) - samples.findIndex(Boolean)).toBeGreaterThan(36_000);
      expect(samples.reduce((peak, sample) => Math.max(peak, Math.abs(sample)))).toBeLessThan(0.12);
    }).toPass({ intervals: [0] });
    expect(await page.evaluate(() => [...app.player.damagedIds.value])).toEqual(ids);
  });
}

test('the centre of a 3.1 file comes from the centre, and the sound of a video plays', async ({ page }) => {
  await openPlayer(page, 'average');
  const picture = '-f lavfi -i color=size=32x32:rate=5:duration=8 -c:v mpeg4';
  for (const [index, [name, options]] of [
    ['a.flac', '-sample_fmt s16'],
    ['a.aiff', ''],
    ['a.mov', `${picture} -c:a pcm_s16le`],
    ['a.mkv', `${picture} -c:a flac -sample_fmt s16`],
  ].entries()) {
    const tonesHz = [2000, 2400, 2800].map((toneHz) => toneHz + 100 * index);
    await play(
      page,
      await add(page, [
        [
          name,
          made(
            name,
            options,
            [...tonesHz, 60].map((toneHz) => tone(toneHz)),
            '3.1',
          ),
        ],
      ]),
    );
    await expectSides(page, tonesHz, name).toEqual([1, -1, 0]);
    expect((await trackOf(page)).hasVideo).toBe(options.includes(picture) || undefined);
  }
});

test('MP3 tracks from iTunes join with no gap', async ({ page }) => {
  await page.addInitScript(() => {
    window.AudioContext = new Proxy(AudioContext, {
      construct: (Real, [options]) => new Real({ ...options, sampleRate: 48_000 }),
    });
  });
  await openPlayer(page);
  const files = [0, 33_902].map((first, index) => {
    const part = sine(1000, index ? 23_698 : 33_902, 48_000, 0.2, first);
    return [
      `${index}.mp3`,
      withItunesComment(made('a.mp3', '-b:a 256k -write_xing 0 -id3v2_version 0', [part]), part.length),
    ];
  });
  const ids = await add(page, files);
  await expect(async () => {
    const { seconds, meanStray } = judgeTone(await recordRun(page, 1.7, () => play(page, ids)), 1000);
    expect(seconds).toBeCloseTo(1.2, 3);
    expect(meanStray).toBeLessThan(0.01);
  }).toPass({ intervals: [0] });
});

appTest('ambisonics is exported with its sounds on their sides', async ({ page }) => {
  const brief = field(1500).map((samples) => samples.subarray(0, 48_000));
  await page.goto('#/export');
  for (const [name, bytes] of [
    ['a.amb', bFormatWav(fuma(brief))],
    ['AmbiX.flac', made('a.flac', '-sample_fmt s16', brief, 'quad')],
  ]) {
    await chooseFile(page, 'Choose music', { name, buffer: bytes });
    const { channels, sampleRateHz } = readWav((await downloadFrom(page, 'Download')).buffer);
    const [left, right] = channels.map((ear) =>
      [1500, 1800].map((toneHz) => toneLevelDb(ear.subarray(12_000, 36_000), sampleRateHz, toneHz)),
    );
    expect(Math.min(left[0] - right[0], right[1] - left[1]), name).toBeGreaterThan(2);
    await page.getByRole('button', { name: 'Another' }).click();
  }
});
