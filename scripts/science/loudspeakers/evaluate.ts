/** Where simulated listeners place music's loudspeakers, through the renderer with its tone correction and room. */
import { Option } from 'commander';
import { convolve } from '../../../src/core/dsp/convolve';
import { minimumPhaseDesigner } from '../../../src/core/dsp/minimum-phase';
import { SIDES } from '../../../src/core/geometry/direction';
import type { HrtfSet } from '../../../src/core/hrtf/hrtf-set';
import { impulsePair } from '../../../src/core/hrtf/impulse';
import { personalHrtfSet } from '../../../src/core/hrtf/personal-voice';
import type { HrirSet } from '../../../src/core/measured/hrir-set';
import { measuredSetOf } from '../../../src/core/measured/import';
import { hrtfSetOf } from '../../../src/core/profile/derive';
import { personalHead } from '../../../src/core/profile/heads';
import { newProfile } from '../../../src/core/profile/profile';
import { speakerImpulses } from '../../../src/core/scene/offline';
import {
  colourDb,
  directSound,
  directToReverberantDb,
  interauralCorrelation,
  mixingSeconds,
  reverberationSeconds,
} from '../../../src/core/scene/room-measures';
import { DEFAULT_SOUND, ROOM_NAMES, type SoundSettings } from '../../../src/core/scene/settings';
import { rolesFor } from '../../../src/core/scene/speakers';
import { frontEmphasis } from '../../../src/core/tuning/front-emphasis';
import { populationPrior } from '../../../src/core/tuning/gaussian';
import { BAND_COUNT } from '../../../src/core/tuning/templates';
import { RATE_HZ } from '../localisation/simulate';
import { directionalSet, FFT_SIZE, meanPowerDb } from '../population/measure';
import { readHrirs } from '../population/people';
import { runScript, withProgress } from '../population/run';
import { columnsWithError } from '../population/statistics';
import { type LeftOut, leftOutPeople, peopleCommand, tunedProfile } from '../tuning/people';
import { PLACING_NAMES, placer, type Responses, responsesOf } from './placing';

type Room = SoundSettings['room'];

const EARS = {
  average: ({ population }) => hrtfSetOf(population, newProfile(), RATE_HZ),
  // The part of tuning's gain that is not personal.
  emphasised: ({ population }) => {
    const prior = populationPrior(population.personal);
    const front = frontEmphasis(population.personal, prior, { bandCount: BAND_COUNT }, 1);
    return personalHrtfSet(personalHead(population, newProfile(), prior, front), RATE_HZ);
  },
  tuned: async (person, _, seed) => hrtfSetOf(person.population, await tunedProfile(person, 'levels', seed), RATE_HZ),
  own: ({ population }, set) =>
    hrtfSetOf(population, { ...newProfile(), model: 'measured', measured: measuredSetOf(set) }, RATE_HZ),
} satisfies Record<string, (person: LeftOut, set: HrirSet, seed: number) => HrtfSet | Promise<HrtfSet>>;

const ROOM_MEASURES: Record<string, (heard: Responses) => number> = {
  'Colour dB': ({ voice }) => colourDb(voice, RATE_HZ),
  'DRR dB': ({ left }) => directToReverberantDb(left, RATE_HZ),
  'Decay s': ({ left }) => reverberationSeconds(left, RATE_HZ),
  IACC: ({ voice }) => interauralCorrelation(voice, RATE_HZ),
  'Echo density 0.9 at ms': ({ left }) => 1000 * mixingSeconds(left, RATE_HZ),
};

const command = peopleCommand()
  .addOption(
    new Option(
      '--ears <KIND...>',
      'tuned is after 40 trials, answered by levels; emphasised is the average ear with their front emphasis',
    )
      .choices(Object.keys(EARS))
      .default(['average']),
  )
  .addOption(new Option('--room <NAME...>').choices(['off', ...ROOM_NAMES]).default([DEFAULT_SOUND.room]))
  .parse();
const options = command.opts<{ ears: (keyof typeof EARS)[]; room: Room[] }>();

const designFilter = minimumPhaseDesigner(FFT_SIZE, FFT_SIZE / 2);

/** The nearest measured responses, less the diffuse field. */
function realResponses({ hrirs }: HrirSet, { nearest, commonDb }: ReturnType<typeof directionalSet>): Responses {
  return responsesOf((_, direction) => {
    const [{ index }] = nearest(direction);
    const [left, right] = SIDES.map((side) => {
      const taps = designFilter(commonDb[side].map((levelDb) => -levelDb));
      return Float32Array.from(convolve(hrirs[index][side], taps));
    });
    return { left, right };
  });
}

/** The pair plays a stereo file, and the others 7.1. */
function heardResponses(table: HrtfSet, room: Room): Responses {
  const [pair, surround] = [2, 8].map((channelCount) => speakerImpulses(table, channelCount, { room }));
  return responsesOf((speaker) =>
    speaker === 'left' || speaker === 'right' ? pair[SIDES.indexOf(speaker)] : surround[rolesFor(8).indexOf(speaker)],
  );
}

function withoutRoom(heard: Responses): Responses {
  return Object.fromEntries(
    Object.entries(heard).map(([name, ears]) => [name, directSound(ears, RATE_HZ)]),
  ) as Responses;
}

function printTable(headings: string[], people: Record<string, number[]>[], decimals: number): void {
  console.log(`\nThrough | ${headings.join(' | ')}`);
  for (const name of Object.keys(people[0])) {
    const rows = people.map((person) => person[name]);
    console.log([name, ...columnsWithError(rows, decimals)].join(' | '));
  }
}

await runScript(async () => {
  const people = await withProgress('Listening', await leftOutPeople(command), async (person, seed) => {
    const set = await readHrirs(person.sofaPath);
    const diffuse = directionalSet(set, meanPowerDb);
    const place = placer(diffuse.planes);
    const directOf = (responses: Responses, rateHz = RATE_HZ) => [
      ...place(responses, rateHz),
      colourDb(responses.voice, rateHz),
    ];
    const direct: Record<string, number[]> = { real: directOf(realResponses(set, diffuse), set.sampleRateHz) };
    const rooms: Record<string, number[]> = {};
    for (const kind of options.ears) {
      const table = await EARS[kind](person, set, seed);
      direct[`${kind}, bare`] = directOf(responsesOf((_, direction) => impulsePair(table, direction)));
      for (const room of options.room) {
        const [name, heard] = [`${kind}, heard in ${room}`, heardResponses(table, room)];
        direct[name] = directOf(withoutRoom(heard));
        if (room !== 'off') rooms[name] = Object.values(ROOM_MEASURES).map((measure) => measure(heard));
      }
    }
    return { direct, rooms };
  });
  console.log(`${people.length} people. Percentages of answers within 45° of the right place, with standard errors.`);
  console.log('Real is real loudspeakers through their own ears. Bare has no tone correction and no room.');
  printTable(
    [...PLACING_NAMES, 'Direct colour dB'],
    people.map(({ direct }) => direct),
    1,
  );
  printTable(
    Object.keys(ROOM_MEASURES),
    people.map(({ rooms }) => rooms),
    2,
  );
});
