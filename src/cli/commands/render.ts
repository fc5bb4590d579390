import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { type Command, Option } from 'commander';
import { InputError, isInputError } from '../../core/formats/input-error';
import { openWav, type WavReader } from '../../core/formats/wav';
import { wavFrames, wavHeader } from '../../core/formats/wav-writer';
import { type HeadphoneEq, LARGEST_EQ_BYTES, parseEq } from '../../core/headphones/eq';
import { hrtfSetOf } from '../../core/profile/derive';
import { OfflineRenderer, type Stereo } from '../../core/scene/offline';
import { BLOCK, LOUDEST_INPUT } from '../../core/scene/renderer';
import { DEFAULT_SOUND, ROOM_NAMES, SOUND_LIMITS, type SoundSettings } from '../../core/scene/settings';
import { rolesFor } from '../../core/scene/speakers';
import { fileError, readInput, writeWhole } from '../files';
import { numberOption } from '../options';
import { loadPopulation } from '../population';
import { addVoiceOptions, profileFromOptions, type VoiceOptions } from '../voice-options';

interface Options extends VoiceOptions {
  azimuth?: number;
  elevation?: number;
  turn?: number;
  room: SoundSettings['room'];
  roomAmount: number;
  speakerAngle: number;
  speakerDistance: number;
  bass: number;
  treble: number;
  eq?: string;
  headphones?: string;
  out: string;
}

const PIECE_FRAMES = 1 << 15;

/** Runs a step of reading, so that a failure names the input and is not taken for one of writing. */
function reading<Value>(path: string, step: () => Value): Value {
  try {
    return step();
  } catch (error) {
    throw isInputError(error) ? new InputError(`${path}: ${error.message}`) : fileError('read', path, error);
  }
}

function openInput(file: number): WavReader {
  const stats = fstatSync(file);
  if (!stats.isFile()) throw new InputError('It is not an ordinary file. Give the path of a WAV file.');
  let bytes = new Uint8Array();
  const wav = openWav({
    byteCount: stats.size,
    read(start, length) {
      // Pieces of sound, which are large and used at once, share one buffer.
      if (length < PIECE_FRAMES || length !== bytes.length) bytes = new Uint8Array(length);
      return bytes.subarray(0, readSync(file, bytes, 0, length, start));
    },
  });
  rolesFor(wav.channelCount);
  if (wav.frameCount === 0) throw new InputError('It has no sound in it. Choose another file.');
  return wav;
}

/** Silences the samples that are not numbers, and returns how many there were. */
function mend(samples: Float32Array): number {
  let count = 0;
  for (let frame = 0; frame < samples.length; frame++) {
    if (Math.abs(samples[frame]) <= LOUDEST_INPUT) continue;
    if (Number.isFinite(samples[frame])) {
      throw new InputError(`It has samples over ${LOUDEST_INPUT} times full scale. Normalise it, or try another copy.`);
    }
    samples[frame] = 0;
    count++;
  }
  return count;
}

async function eqFromOptions({ eq: path, headphones }: Options): Promise<HeadphoneEq | undefined> {
  if (path !== undefined) return readInput(path, LARGEST_EQ_BYTES, parseEq);
  if (headphones === undefined) return undefined;
  const { eq, credit } = await (await import('../headphones')).presetByName(headphones);
  process.stderr.write(`auricle: ${credit}\n`);
  return eq;
}

async function rendererFor(wav: WavReader, options: Options): Promise<OfflineRenderer> {
  const { azimuth, elevation } = options;
  if (wav.channelCount > 1 && (azimuth || elevation)) {
    throw new InputError(
      `--azimuth and --elevation place a mono file, and this one has ${wav.channelCount} channels. Leave them out, or mix it down.`,
    );
  }
  const eq = await eqFromOptions(options);
  const profile = await profileFromOptions(options);
  return new OfflineRenderer({
    table: hrtfSetOf(loadPopulation(), profile, wav.sampleRateHz),
    channelCount: wav.channelCount,
    channelMask: wav.channelMask,
    direction: wav.channelCount === 1 ? { azimuthDeg: azimuth ?? 0, elevationDeg: elevation ?? 0 } : undefined,
    turnDegPerS: options.turn,
    sound: {
      room: options.room,
      roomAmount: options.roomAmount,
      speakerAngleDeg: options.speakerAngle,
      speakerDistanceM: options.speakerDistance,
      bassDb: options.bass,
      trebleDb: options.treble,
      balanceDb: profile.listening.balanceDb,
      eq,
    },
  });
}

async function render(path: string, options: Options): Promise<void> {
  const input = reading(path, () => openSync(path, 'r'));
  const wav = reading(path, () => openInput(input));
  const renderer = await rendererFor(wav, options);
  let mendedCount = 0;
  let interrupted = false;
  for (const signal of ['SIGINT', 'SIGTERM']) {
    process.once(signal, () => {
      interrupted = true;
    });
  }
  await writeWhole(options.out, async (partPath) => {
    const output = await open(partPath, 'w');
    try {
      const roomFor = (): Float32Array<ArrayBuffer> => new Float32Array(PIECE_FRAMES + BLOCK);
      const [pieces, ears] = [Array.from({ length: wav.channelCount }, roomFor), [roomFor(), roomFor()] as Stereo];
      const frames = [0, 1].map(() => new ArrayBuffer(2 * ears[0].byteLength));
      const renderPiece = async (first: number) => {
        const channels = reading(path, () => wav.read(first, Math.min(PIECE_FRAMES, wav.frameCount - first), pieces));
        for (const samples of wav.isFloat ? channels : []) mendedCount += reading(path, () => mend(samples));
        return wavFrames(renderer.push(channels, ears), 'float32', frames.reverse()[0]);
      };
      const frameCount = wav.frameCount + renderer.tailFrames;
      let bytes = wavHeader({ sampleRateHz: wav.sampleRateHz, channelCount: 2, frameCount, encoding: 'float32' });
      for (let first = 0; first < wav.frameCount; first += PIECE_FRAMES) {
        // Each piece is written while the next is rendered. The wait lets Ctrl-C in, which must leave no half-written file.
        [, bytes] = await Promise.all([output.writeFile(bytes), renderPiece(first)]);
        if (interrupted) throw new InputError('Interrupted. Nothing was written.');
      }
      await output.writeFile(bytes);
      await output.writeFile(wavFrames(renderer.finish(), 'float32'));
    } finally {
      await output.close();
      closeSync(input);
    }
  });
  if (mendedCount > 0)
    process.stderr.write(`auricle: ${path}: samples that are not numbers were silenced (${mendedCount}).\n`);
}

export default function configure(command: Command): void {
  const within = (name: keyof typeof SOUND_LIMITS) => numberOption(SOUND_LIMITS[name][0], SOUND_LIMITS[name][1]);
  addVoiceOptions(command)
    .description('render a WAV file for headphones: a mono file at a direction, and others on their loudspeakers')
    .argument('<IN.wav>', '1 to 8 channels')
    .option('--azimuth <DEG>', 'of a mono file; 90 is left (default: 0)', numberOption(-360, 360))
    .option('--elevation <DEG>', 'of a mono file; 90 is above (default: 0)', numberOption(-90, 90))
    .option('--turn <DEG_PER_S>', 'turn the head to the left throughout', numberOption(-1440, 1440))
    .addOption(new Option('--room <NAME>', 'the room').choices(['off', ...ROOM_NAMES]).default('off'))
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
    .option('--eq <EQ.txt>', 'a headphone correction from AutoEq, Equalizer APO, REW or squig.link')
    .addOption(
      new Option('--headphones <NAME>', 'a correction from OPRA, by a name such as "Sony WH-1000XM5"').conflicts('eq'),
    )
    .requiredOption('--out <OUT.wav>', "stereo, 32-bit float, at the input's rate")
    .action(render);
}
