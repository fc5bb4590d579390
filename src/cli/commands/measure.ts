import type { Command } from 'commander';
import { InputError } from '../../core/formats/input-error';
import { inEnglish } from '../../core/formats/message';
import { newProfile, withMeasuredHeadphones, withRecordedSet } from '../../core/profile/profile';
import { LARGEST_PROFILE_BYTES, parseProfile, serialiseProfile } from '../../core/profile/profile-file';
import { type Fault, faultText } from '../../core/recording/faults';
import { DOUBTFUL_HEAD_NOTE } from '../../core/recording/head-shadow';
import { withChannelsSwapped } from '../../core/recording/hearing';
import { recordedSetOf, reviewed, SWAPPED_NOTE } from '../../core/recording/recorded-set';
import { measuredHeadphonesOf, seatingOf } from '../../core/recording/seatings';
import { takeOf } from '../../core/recording/take';
import { checkWritable, readInput, writeOutput } from '../files';
import { openTakes } from '../takes';

const tell = (text: string) => process.stderr.write(`auricle: ${text}\n`);

/** Names each recording that is left out. With more than half of them, the cause is the session's, and it is refused. */
function reportFaults(entries: { file: string }[], faults: (Fault | undefined)[]): void {
  const lines = faults.flatMap((fault, index) => {
    if (!fault) return [];
    const { file } = entries[index];
    const isShared = entries.filter((entry) => entry.file === file).length > 1;
    const hint = ['identical', 'one-channel'].includes(fault) ? ' Name the microphone’s "ear" in the list.' : '';
    return [`${file}${isShared ? `, take ${index + 1}` : ''}: ${inEnglish(faultText(fault))}${hint}`];
  });
  if (2 * lines.length > entries.length) {
    throw new InputError(
      lines.length > 1 ? `${lines.length} of ${entries.length} cannot be used. ${lines[0]}` : lines[0],
    );
  }
  for (const line of lines) tell(`${line} It is left out.`);
}

async function run(path: string, options: { profile?: string; out: string }): Promise<void> {
  await checkWritable(options.out);
  let profile = options.profile
    ? await readInput(options.profile, LARGEST_PROFILE_BYTES, parseProfile)
    : newProfile('My ears');
  const { takes, headphones, heardFor } = await openTakes(path);

  const review = reviewed(
    (await heardFor(takes)).map((heard, index) => {
      const { azimuth, elevation, ear } = takes[index];
      return takeOf(heard, { azimuthDeg: azimuth, elevationDeg: elevation, ear });
    }),
  );
  reportFaults(takes, review.faults);
  if (review.isSwapped) tell(inEnglish(SWAPPED_NOTE));
  if (review.isDoubtful) tell(inEnglish(DOUBTFUL_HEAD_NOTE));
  if (takes.length > 0) profile = withRecordedSet(profile, recordedSetOf(review.takes));

  const worn = (await heardFor(headphones)).map((heard, index) =>
    seatingOf(review.isSwapped ? withChannelsSwapped(heard) : heard, headphones[index].ear),
  );
  reportFaults(
    headphones,
    worn.map(({ fault }) => fault),
  );
  const seatings = worn.flatMap(({ seating }) => seating ?? []);
  if (seatings.length > 0) {
    profile = withMeasuredHeadphones(profile, measuredHeadphonesOf(seatings, { id: '', name: 'My headphones' }));
  }
  await writeOutput(options.out, serialiseProfile(profile));
}

export default function measure(command: Command): void {
  command
    .description('make a profile from sweeps recorded with microphones in the ears')
    .argument(
      '<TAKES.json>',
      '{"sweep": FILE, "takes": [{"file", "azimuth", "elevation", "ear"?}], "headphones"?: [{"file"}]}',
    )
    .option('--profile <PROFILE.json>', 'a photo and listening trials to weigh the takes against')
    .requiredOption('--out <PROFILE.json>', 'the file to write')
    .action(run);
}
