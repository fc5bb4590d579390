import { createInterface } from 'node:readline';
import { type Command, Option } from 'commander';
import * as v from 'valibot';
import { InputError } from '../../core/formats/input-error';
import { numberBetween } from '../../core/formats/json';
import { SIDES, type Side, wrapPolarDeg } from '../../core/geometry/direction';
import type { Profile } from '../../core/profile/profile';
import { newProfile } from '../../core/profile/profile';
import { serialiseProfile } from '../../core/profile/profile-file';
import { probeImpulses } from '../../core/tuning/probe';
import { MOST_TRIALS } from '../../core/tuning/trials';
import { probeChooser, tuningReportOf } from '../../core/tuning/tuning';
import { checkWritable, writeOutput } from '../files';
import { integerOption } from '../options';
import { loadPopulation } from '../population';
import { earsFromOptions } from '../voice-options';

const SAMPLE_RATE_HZ = 48_000;
const answerSchema = v.object({ polar: v.nullable(numberBetween(-360, 360)) });

interface Options {
  profile?: string;
  trials: number;
  seed: number;
  onlyEar?: Side;
  out: string;
}

function answerDegOf(line: string, trial: number): number | null {
  try {
    const { polar } = v.parse(answerSchema, JSON.parse(line.trim()));
    return polar === null ? null : wrapPolarDeg(polar);
  } catch (cause) {
    throw new InputError(
      `Answer ${trial} is "${line.slice(0, 40)}". Give a line like {"polar":35}, in degrees, or {"polar":null} for "can't tell".`,
      { cause },
    );
  }
}

async function* linesOfInput(): AsyncGenerator<string> {
  for await (const line of createInterface({ input: process.stdin })) if (line.trim() !== '') yield line;
}

async function listen(profile: Profile, { trials, seed }: Options): Promise<void> {
  const nextProbe = probeChooser(loadPopulation().personal);
  const lines = linesOfInput();
  try {
    for (let trial = 1; trial <= trials; trial++) {
      const probe = nextProbe(profile, seed);
      const { left, right } = probeImpulses(probe, SAMPLE_RATE_HZ);
      console.log(
        JSON.stringify({ lateral: probe.lateralDeg, sampleRate: SAMPLE_RATE_HZ, left: [...left], right: [...right] }),
      );
      const line = await lines.next();
      if (line.done) throw new InputError(`The answers ended after ${trial - 1} of ${trials} trials.`);
      profile.listening.trials.push({ probe, answerPolarDeg: answerDegOf(line.value, trial) });
    }
  } finally {
    process.stdin.destroy();
  }
}

async function run(options: Options): Promise<void> {
  const profile = (await earsFromOptions(options)).profile ?? newProfile();
  if (profile.model === 'measured') throw new InputError('A measured profile is not tuned. Start from a Personal one.');
  const room = MOST_TRIALS - profile.listening.trials.length;
  if (options.trials > room)
    throw new InputError(`A profile holds ${MOST_TRIALS} trials, and this one has room for ${room}.`);
  // Found out now, not after the listener has given every answer.
  await checkWritable(options.out);
  profile.model = 'personal';
  if (options.profile === undefined) profile.name = 'My ears';
  if (options.onlyEar) profile.listening.onlyEar = options.onlyEar;
  await listen(profile, options);
  await writeOutput(options.out, serialiseProfile(profile));
  if (tuningReportOf(loadPopulation().personal, profile).answers === 'random') {
    console.error('auricle: the answers look random, so the profile stays close to where it began.');
  }
}

export default function define(command: Command): void {
  command
    .description('tune a profile by listening: prints a JSON line a trial, and reads {"polar":DEGREES} back')
    .option('--profile <PROFILE.json>', 'where to start (default: the average ear)')
    .requiredOption('--trials <N>', 'how many sounds to place; the app plays 40', integerOption(0, MOST_TRIALS))
    .option('--seed <N>', 'the same seed and answers give the same trials', integerOption(0, 2 ** 32 - 1), 1)
    .addOption(new Option('--only-ear <SIDE>', 'for someone who hears in one ear').choices(SIDES))
    .requiredOption('--out <PROFILE.json>', 'the file to write')
    .action(run);
}
