import { type Command, Option } from 'commander';
import { InputError } from '../../core/formats/input-error';
import { type HeadphoneEq, LARGEST_EQ_BYTES, parseEq } from '../../core/headphones/eq';
import { DEFAULT_SOUND, SOUND_LIMITS } from '../../core/scene/settings';
import { noteAbout, readInput } from '../files';
import { numberOption } from '../options';
import { renderFile } from '../render';
import { ROOM_CHOICES, roomFromOption, roomOption } from '../room-option';
import { addVoiceOptions, earsFromOptions, type VoiceOptions } from '../voice-options';

interface Options extends VoiceOptions {
  azimuth?: number;
  elevation?: number;
  turn?: number;
  room: string;
  roomAmount: number;
  speakerAngle: number;
  speakerDistance: number;
  bass: number;
  treble: number;
  eq?: string;
  headphones?: string;
  out: string;
}

async function eqFromOptions({ eq: path, headphones }: Options): Promise<HeadphoneEq | undefined> {
  if (path !== undefined) return readInput(path, LARGEST_EQ_BYTES, parseEq);
  if (headphones === undefined) return undefined;
  const { eq, credit } = await (await import('../headphones')).presetByName(headphones);
  process.stderr.write(`auricle: ${credit}\n`);
  return eq;
}

async function render(path: string, options: Options): Promise<void> {
  const interruption = new AbortController();
  const [eq, ears] = [await eqFromOptions(options), await earsFromOptions(options)];
  for (const name of ['SIGINT', 'SIGTERM']) {
    process.once(name, () => interruption.abort(new InputError('Interrupted. Nothing was written.')));
  }
  await renderFile(path, options.out, {
    ears,
    azimuthDeg: options.azimuth,
    elevationDeg: options.elevation,
    turnDegPerS: options.turn,
    ...(await roomFromOption(options.room)),
    roomAmount: options.roomAmount,
    speakerAngleDeg: options.speakerAngle,
    speakerDistanceM: options.speakerDistance,
    bassDb: options.bass,
    trebleDb: options.treble,
    eq,
    signal: interruption.signal,
    onNote: noteAbout(path),
  });
}

export default function configure(command: Command): void {
  const within = (name: keyof typeof SOUND_LIMITS) => numberOption(SOUND_LIMITS[name][0], SOUND_LIMITS[name][1]);
  addVoiceOptions(command)
    .description('render a WAV file for headphones: a mono file at a direction, and others on their loudspeakers')
    .argument('<IN.wav>', '1 to 8 channels, or ambisonics')
    .option('--azimuth <DEG>', 'of a mono file; 90 is left (default: 0)', numberOption(-360, 360))
    .option('--elevation <DEG>', 'of a mono file; 90 is above (default: 0)', numberOption(-90, 90))
    .option('--turn <DEG_PER_S>', 'turn the head to the left throughout', numberOption(-1440, 1440))
    .option('--room <NAME>', ROOM_CHOICES, roomOption, 'off')
    .option('--room-amount <N>', 'how much of the room is heard', within('roomAmount'), DEFAULT_SOUND.roomAmount)
    .option(
      '--speaker-angle <DEG>',
      'of each front loudspeaker',
      within('speakerAngleDeg'),
      DEFAULT_SOUND.speakerAngleDeg,
    )
    .option('--speaker-distance <M>', 'in the room', within('speakerDistanceM'), DEFAULT_SOUND.speakerDistanceM)
    .option('--bass <DB>', 'a shelf at 140 Hz', within('bassDb'), DEFAULT_SOUND.bassDb)
    .option('--treble <DB>', 'a shelf at 4 kHz', within('trebleDb'), DEFAULT_SOUND.trebleDb)
    .option('--eq <EQ.txt>', 'a headphone correction from AutoEq, Equalizer APO, REW, squig.link, Peace or Poweramp')
    .addOption(
      new Option('--headphones <NAME>', 'a correction from OPRA, by a name such as "Sony WH-1000XM5"').conflicts('eq'),
    )
    .requiredOption('--out <OUT.wav>', "stereo, 32-bit float, at the input's rate")
    .action(render);
}
