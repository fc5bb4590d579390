import { expect, test } from 'vitest';
import { writeHdf5 } from '../../../src/core/formats/hdf5';
import { writeWav } from '../../../src/core/formats/wav-writer';
import { directionFromVector, vectorFromSpherical } from '../../../src/core/geometry/direction';
import { impulsePair } from '../../../src/core/hrtf/impulse';
import { SPEAKER_LAYOUTS, writeSpeakerWav } from '../../../src/core/measured/speaker-wav';
import { deriveRoom } from '../../../src/core/rooms/derive';
import { evidenceOf, parseRoomFile, roomFileOf, serialiseRoomFile } from '../../../src/core/rooms/room-file';
import { evidenceOfFile } from '../../../src/core/rooms/sources';
import { changesBetween } from '../../../src/core/scene/mixer';
import { renderOffline, speakerImpulses } from '../../../src/core/scene/offline';
import { BLOCK, Renderer } from '../../../src/core/scene/renderer';
import {
  colourDb,
  directToReverberantDb,
  interauralCorrelation,
  reverberationSeconds,
  thirdOctavesDb,
} from '../../../src/core/scene/room-measures';
import { DEFAULT_SOUND } from '../../../src/core/scene/settings';
import { addLines, SILENT_LINE, tapOf } from '../../../src/core/scene/signal-graph';
import { ROLES } from '../../../src/core/scene/speakers';
import { bandMeter, energy, errorDb, noise, ratioDb, tableOf, tone } from '../scene/support';
import { binaural, convolved, RATE, through } from './support';

const table = tableOf('personal');
const AZIMUTHS_DEG = { FL: 30, FR: 330, FC: 0, BL: 150, BR: 210, SL: 90, SR: 270 };
const directAt = (azimuthDeg) =>
  impulsePair(table, directionFromVector(vectorFromSpherical({ azimuthDeg, elevationDeg: 0 })));
const earsAt = (azimuthDeg, seconds = 0.3, drrDb = 3) => binaural(directAt(azimuthDeg), seconds, drrDb, azimuthDeg);
const added = (a, b) => a.map((ear, side) => ear.map((sample, at) => sample + b[side][at]));

const wavOf = (layout, ...room) =>
  writeSpeakerWav(SPEAKER_LAYOUTS[layout], RATE, (speaker) => {
    const [left, right] = earsAt(AZIMUTHS_DEG[speaker], ...room);
    return { left, right };
  });

const roomOf = async (bytes, playedAs) => deriveRoom(roomFileOf(await evidenceOfFile(bytes), 'Room', playedAs), RATE);
const soundOf = (ownRoom, more) => ({ room: 'own', ownRoom, ...more });

function heard(sound) {
  const [left, right] = speakerImpulses(table, 2, sound).map((pair) => [pair.left, pair.right]);
  return { left, voice: added(left, right) };
}

test.each([300, 4096, 4097, 30_000])('responses of %i samples are convolved exactly, with no delay', (length) => {
  const four = [1, 2, 3, 4].map((seed) => noise(1, seed, 0.004).subarray(0, length));
  const graph = { inputCount: 2, pairs: [] };
  addLines(graph, [SILENT_LINE, SILENT_LINE, { taps: [tapOf(0)] }, { taps: [tapOf(1)] }]);
  const through = { inputCount: 2, pairs: [[{ taps: [tapOf(0)] }, { taps: [tapOf(1)] }]] };
  const renderer = new Renderer(RATE);
  const responses = new Float32Array(4 * length).map((_, at) => four[at % 4][at >> 2]);
  renderer.change({ responses, scene: { graph, isConvolved: true }, tone: through, correction: through });
  // The gap is long enough for the convolver to stop, and start again.
  const sends = [5, 6].map((seed) => noise(2, seed).fill(0, 0.3 * RATE, 1.3 * RATE));
  const ears = sends.map(() => new Float32Array(2 * RATE));
  for (let at = 0; at < 2 * RATE; at += BLOCK) {
    for (const side of [0, 1]) renderer.music[side].set(sends[side].subarray(at, at + BLOCK));
    renderer.render(0b11);
    for (const side of [0, 1]) ears[side].set(renderer.ears[side], at);
  }
  for (const ear of [0, 1]) {
    const [wanted] = added([convolved(sends[0], four[ear])], [convolved(sends[1], four[2 + ear])]);
    expect(errorDb(ears[ear].subarray(renderer.latencySamples), wanted.subarray(0, 1.9 * RATE))).toBeLessThan(-110);
  }
});

test.each([
  ['hesuvi', 0.2, 8],
  ['hesuvi', 0.5, 2],
  ['true-stereo', 1, -3],
])(
  'a %s file with a decay of %s s and a ratio of %s dB keeps its room, in the studio’s tone',
  async (layout, ...room) => {
    const [left, right] = [30, 330].map((azimuthDeg) => earsAt(azimuthDeg, ...room));
    const ours = heard(soundOf(await roomOf(wavOf(layout, ...room))));
    expect(Math.abs(directToReverberantDb(ours.left, RATE) - directToReverberantDb(left, RATE))).toBeLessThan(1.5);
    expect(Math.abs(reverberationSeconds(ours.left, RATE) / reverberationSeconds(left, RATE) - 1)).toBeLessThan(0.15);
    expect(
      Math.abs(interauralCorrelation(ours.voice, RATE) - interauralCorrelation(added(left, right), RATE)),
    ).toBeLessThan(0.1);
    expect(colourDb(ours.voice, RATE)).toBeLessThan(colourDb(heard({ room: 'studio' }).voice, RATE) + 1);
  },
);

test('a bass resonance booms only if the file is asked for exactly as it is', async () => {
  const boomDb = (voice) => thirdOctavesDb(voice, RATE)[1] - thirdOctavesDb(voice, RATE)[14];
  const inFile = boomDb(added(earsAt(30), earsAt(330)));
  const [even, exact] = await Promise.all(['even', 'exact'].map((playedAs) => roomOf(wavOf('true-stereo'), playedAs)));
  expect(inFile).toBeGreaterThan(8);
  expect(Math.abs(boomDb(heard(soundOf(exact)).voice) - inFile)).toBeLessThan(2);
  expect(boomDb(heard(soundOf(even)).voice)).toBeLessThan(3);
});

test('Near to Far changes the ratio, and neither it nor a change of room the loudness', async () => {
  const [even, exact] = await Promise.all(['even', 'exact'].map((playedAs) => roomOf(wavOf('true-stereo'), playedAs)));
  const pink = (seed) =>
    through(noise(2, seed), [
      ['lowPass', 900, 0.3],
      ['highPass', 150],
    ]);
  const music = [2, 3].map((seed) => added([pink(1)], [pink(seed).map((sample) => 0.73 * sample)])[0]);
  const levelOf = (sound) => bandMeter(renderOffline({ table, sound }, music))();
  const studio = levelOf({ room: 'studio' });
  for (const ownRoom of [even, exact]) {
    const sounds = [1, 2, 4].map((speakerDistanceM) => soundOf(ownRoom, { speakerDistanceM }));
    const [near, usual, far] = sounds.map((sound) => directToReverberantDb(heard(sound).left, RATE));
    expect(Math.min(near - usual, usual - far)).toBeGreaterThan(4);
    for (const sound of sounds)
      expect(Math.abs(ratioDb(levelOf(sound), studio))).toBeLessThan(ownRoom === even ? 1 : 2);
  }
});

test('the direct sound comes as early as in the studio, and follows the head', async () => {
  const sound = soundOf(await roomOf(wavOf('true-stereo')));
  const onsetOf = ([left]) => left.findIndex((sample) => Math.abs(sample) > 0.1);
  expect(Math.abs(onsetOf(heard(sound).left) - onsetOf(heard({ room: 'studio' }).left))).toBeLessThan(2);
  const click = new Float32Array(RATE).fill(0.1, RATE / 2, RATE / 2 + 1);
  const turned = renderOffline({ table, sound, turnDegPerS: 180 }, [click, new Float32Array(RATE)]);
  const [left, right] = turned.map((ear) => energy(ear.subarray(RATE / 2, RATE / 2 + 150)));
  expect(ratioDb(right, left)).toBeGreaterThan(6);
});

test('rooms change without a click, and a slider sends no responses again', async () => {
  const [first, second] = [await roomOf(wavOf('true-stereo')), await roomOf(wavOf('true-stereo', 0.5))];
  const sounds = [
    soundOf(first),
    soundOf(first, { speakerDistanceM: 3 }),
    soundOf(second),
    { room: 'hall' },
    soundOf(first),
  ];
  const mixes = sounds.map((sound) => ({ ...DEFAULT_SOUND, mode: 'personal', tables: { personal: table }, ...sound }));
  const changes = mixes.map((mix, index) => changesBetween(mixes[index - 1], mix, RATE));
  expect(changes.map(({ responses }) => Boolean(responses))).toEqual([true, false, true, false, true]);
  const [renderer, input, output] = [new Renderer(RATE), tone(1000, 2), new Float32Array(2 * RATE)];
  const channel = ROLES.indexOf('frontLeft');
  for (let at = 0; at < input.length; at += BLOCK) {
    if (at % (0.4 * RATE) === 0) renderer.change(changes[at / (0.4 * RATE)]);
    renderer.music[channel].set(input.subarray(at, at + BLOCK));
    renderer.render(1 << channel);
    output.set(renderer.ears[0], at);
  }
  const meter = bandMeter([output.subarray(0.35 * RATE)]);
  expect(ratioDb(meter(2000), meter())).toBeLessThan(-70);
});

function sofaOf(convention, shape, responses, positions) {
  return writeHdf5((file) => {
    file.create_attribute('SOFAConventions', convention);
    const add = (name, data, dimensions) =>
      file.create_dataset({ name, data: Float64Array.from(data), shape: dimensions });
    add('Data.IR', responses, shape);
    add('Data.SamplingRate', [RATE], [1]);
    for (const [name, rows] of Object.entries(positions))
      add(name, rows.flat(), name === 'EmitterPosition' ? [rows.length, 3, 1] : [rows.length, 3]);
  });
}

const at = (azimuthDeg, distanceM = 2) =>
  vectorFromSpherical({ azimuthDeg, elevationDeg: 0 }).map((part) => part * distanceM);
const flat = (arrays) => arrays.flatMap((samples) => [...samples]);
const short = (azimuthDeg, seed = azimuthDeg) => binaural(directAt(azimuthDeg), 0.2, 3, seed);
const LENGTH = short(0)[0].length;
// The head turns by 60°, which brings the left loudspeaker to where the right one was.
const turns = [
  [short(330, 1), short(270)],
  [short(30), short(330)],
];
const speakers = {
  SourcePosition: [[0, 0, 0]],
  EmitterPosition: [at(30), at(330)],
  ListenerView: [at(60, 1), at(0, 1)],
};
const byEar = turns.flatMap((pair) => [0, 1].map((ear) => pair.map((ears) => ears[ear])));
const oneSpeaker = (convention) =>
  sofaOf(convention, [3, 2, LENGTH], flat([330, 0, 30].flatMap((azimuthDeg) => short(azimuthDeg))), {
    SourcePosition: [[5, 2, 1]],
    ListenerPosition: [[3, 2, 1]],
    ListenerView: [30, 0, 330].map((azimuthDeg) => at(azimuthDeg, 1)),
  });

test.each([
  ['MultiSpeakerBRIR', () => sofaOf('MultiSpeakerBRIR', [2, 2, 2, LENGTH], flat(byEar.flat()), speakers)],
  [
    'MultiSpeakerBRIR with the emitters last',
    () =>
      sofaOf(
        'MultiSpeakerBRIR',
        [2, 2, LENGTH, 2],
        byEar.flatMap(([a, b]) => [...a].flatMap((sample, frame) => [sample, b[frame]])),
        speakers,
      ),
  ],
  ['SingleRoomDRIR', () => oneSpeaker('SingleRoomDRIR')],
  ['SingleRoomSRIR', () => oneSpeaker('SingleRoomSRIR')],
])('%s gives the rooms of the front pair', async (_, make) => {
  const { responses } = await evidenceOfFile(await make());
  const wanted = (await evidenceOfFile(wavOf('true-stereo', 0.2))).responses;
  for (const [index, samples] of responses.flat().entries())
    expect(errorDb(samples, wanted.flat()[index])).toBeLessThan(-80);
});

test('Impulcifer’s hrir.wav gives the same room, also if only the front pair was measured', async () => {
  const channels = [30, 330].flatMap((azimuthDeg) => earsAt(azimuthDeg, 0.2));
  while (channels.length < 16) channels.push(new Float32Array(channels[0].length));
  const { responses } = await evidenceOfFile(writeWav({ sampleRateHz: RATE, channels }));
  const wanted = (await evidenceOfFile(wavOf('true-stereo', 0.2))).responses;
  expect(responses).toEqual(wanted);
});

test('a file of dry responses has no room', async () => {
  const dry = writeSpeakerWav(SPEAKER_LAYOUTS.hesuvi, RATE, (speaker) => directAt(AZIMUTHS_DEG[speaker]));
  await expect(evidenceOfFile(dry)).rejects.toThrow(/no room/);
  await expect(evidenceOfFile(wavOf('true-stereo', 0.3, 60))).rejects.toThrow(/no room/);
});

test('a saved room opens as it was, and a damaged one says so', async () => {
  const evidence = await evidenceOfFile(wavOf('true-stereo', 0.2));
  const file = roomFileOf(evidence, 'Küche');
  const reopened = (changed) =>
    evidenceOf(parseRoomFile(new TextEncoder().encode(serialiseRoomFile({ ...file, ...changed }))));
  expect(errorDb(reopened().responses[1][0], evidence.responses[1][0])).toBe(-Infinity);
  expect(() => reopened({ responses: [['not base64!']] })).toThrow(/damaged/);
  expect(() => reopened({ responses: [['AAAAAA==']] })).toThrow(/damaged/);
  expect(() => reopened({ version: 2 })).toThrow(/newer version/);
});
