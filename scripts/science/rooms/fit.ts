/**
 * Chooses each room's pattern of early reflections: of many random ones, the one that colours the average ear least,
 * keeps a voice centred and makes the two ears differ most. It needs no data.
 */
import { writeFileSync } from 'node:fs';
import { loadPopulation } from '../../../src/cli/population';
import { mean, steps, sum } from '../../../src/core/dsp/numbers';
import { addScaled } from '../../../src/core/dsp/vectors';
import { hrtfSetOf } from '../../../src/core/profile/derive';
import { newProfile } from '../../../src/core/profile/profile';
import { speakerImpulses } from '../../../src/core/scene/offline';
import { colourDb, interauralCorrelation, mixingSeconds, thirdOctavesDb } from '../../../src/core/scene/room-measures';
import { ROOMS } from '../../../src/core/scene/rooms';

const RATE_HZ = 48_000;
const SEED_COUNT = 120;
/** Far away the room is loudest, and its faults are plainest. */
const FAR_M = 3;

const table = hrtfSetOf(loadPopulation(), newProfile(), RATE_HZ);

type Name = keyof typeof ROOMS;

const speakersOf = (room: Name, speakerDistanceM: number) =>
  speakerImpulses(table, 2, { room, speakerDistanceM }).map(({ left, right }) => [left, right]);

/** The echoes are dense before the early reflections are two thirds over. */
function isDense(room: Name): boolean {
  const [first, last] = ROOMS[room].earlySeconds;
  return speakersOf(room, 2).every((ears) => mixingSeconds(ears, RATE_HZ) < first + (2 / 3) * (last - first));
}

function faultDb(room: Name): number {
  const speakers = speakersOf(room, FAR_M);
  const voice = speakers[0].map((ear, side) => addScaled(ear.slice(), speakers[1][side], 1));
  const [leftDb, rightDb] = voice.map((ear) => thirdOctavesDb([ear], RATE_HZ));
  const leansDb = leftDb.map((levelDb, band) => levelDb - rightDb[band]);
  const leanDb = Math.sqrt(mean(leansDb.map((bandDb) => bandDb ** 2))) + 3 * Math.abs(mean(leansDb));
  const othersDb = sum(speakers.map((ears) => colourDb(ears, RATE_HZ))) + leanDb;
  return colourDb(voice, RATE_HZ) + othersDb / 4 + 3 * interauralCorrelation(voice, RATE_HZ);
}

const chosen = (Object.keys(ROOMS) as Name[]).map((name) => {
  const under = <Value>(seed: number, measure: (room: Name) => Value) => {
    ROOMS[name].seed = seed;
    return measure(name);
  };
  const seeds = steps(0, SEED_COUNT - 1);
  const faultsDb = seeds.map((seed) => under(seed, faultDb));
  seeds.sort((a, b) => faultsDb[a] - faultsDb[b]);
  return [name, seeds.slice(0, SEED_COUNT / 10).find((seed) => under(seed, isDense)) ?? seeds[0]];
});
writeFileSync(
  new URL('../../../src/core/scene/room-seeds.fitted.json', import.meta.url),
  `${JSON.stringify(Object.fromEntries(chosen))}\n`,
);
