import { type Command, Option } from 'commander';
import { InputError } from '../../core/formats/input-error';
import { withCorrection } from '../../core/headphones/level';
import { EXPORT_FORMATS, type ExportFormat } from '../../core/measured/export';
import { headphoneCorrectionOf, latestPairId } from '../../core/profile/headphone-correction';
import { newProfile } from '../../core/profile/profile';
import { writeFilters } from '../export';
import { readHrirs } from '../measured-file';
import { integerOption } from '../options';
import { loadPopulation } from '../population';
import { ROOM_CHOICES, roomFromOption, roomOption } from '../room-option';
import { addVoiceOptions, earsFromOptions, type VoiceOptions } from '../voice-options';

interface Options extends VoiceOptions {
  format: ExportFormat;
  sampleRate: number;
  room: string;
  densify?: boolean;
  withHeadphones?: boolean;
  out: string;
}

async function writeExport(options: Options): Promise<void> {
  const { format, room, hrtf, out } = options;
  if (format === 'sofa' && /\.wav$/i.test(out)) {
    throw new InputError('For a WAV file, give --format hesuvi or --format true-stereo.');
  }
  if (format === 'sofa' && room !== 'off') {
    throw new InputError('A SOFA file holds no room. Leave out --room, or give --format hesuvi or true-stereo.');
  }
  const { room: builtIn, ownRoomAt } = await roomFromOption(room);
  const ears = await earsFromOptions(options);
  const profile = ears.profile ?? newProfile();
  const measured = profile.model === 'measured' ? profile.measured : undefined;
  if (options.densify && (format !== 'sofa' || !measured)) {
    throw new InputError('--densify writes a SOFA file from measured ears: give --hrtf or a measured profile.');
  }
  const correction = options.withHeadphones
    ? headphoneCorrectionOf(loadPopulation(), profile, latestPairId(profile))
    : undefined;
  await writeFilters(out, ears, options.sampleRate, {
    format,
    sound: ownRoomAt ? { room: 'own', ownRoom: ownRoomAt(options.sampleRate) } : { room: builtIn },
    headphones: withCorrection(undefined, correction),
    densify: options.densify ? (hrtf ? await readHrirs(hrtf) : measured?.directions) : undefined,
  });
  if (options.withHeadphones && !correction) {
    console.error('auricle: this profile knows too little about your headphones, so no correction was added.');
  }
}

export default function configure(command: Command): void {
  addVoiceOptions(command)
    .description('write a profile as a file for other programs')
    .addOption(new Option('--format <NAME>', 'the kind of file').choices(EXPORT_FORMATS).default('sofa'))
    .option('--sample-rate <N>', 'in Hz', integerOption(8000, 192_000), 48_000)
    .option('--room <NAME>', `the room in a WAV file: ${ROOM_CHOICES}`, roomOption, 'off')
    .option('--with-headphones', 'add what the profile has measured or learnt about the last pair of headphones')
    .option('--densify', "interpolate a measured set's waveforms to every 1.25° of azimuth (Sodnik's method)")
    .requiredOption('--out <FILE>', 'the file to write')
    .action(writeExport);
}
