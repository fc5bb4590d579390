import { basename } from 'node:path';
import { type Command, Option } from 'commander';
import { InputError } from '../../core/formats/input-error';
import { parseJson } from '../../core/formats/json';
import { inEnglish } from '../../core/formats/message';
import { readWav } from '../../core/formats/wav';
import { faultText } from '../../core/recording/faults';
import { RECORDING_LIMIT_BYTES, recordingFault, sweepOf } from '../../core/recording/hearing';
import { reviewed } from '../../core/recording/recorded-set';
import { roomOfTakes } from '../../core/recording/room-responses';
import { takeOf } from '../../core/recording/take';
import { OCTAVES_HZ } from '../../core/rooms/decay';
import { describeRoom } from '../../core/rooms/describe';
import {
  type Evidence,
  isBinaural,
  LONGEST_ROOM_NAME,
  ROOM_FILE_LIMIT_BYTES,
  ROOM_FORMAT,
  type RoomFile,
  roomFileOf,
  roomNameFrom,
  serialiseRoomFile,
} from '../../core/rooms/room-file';
import { evidenceOfResponses, isJson, roomOfFile } from '../../core/rooms/sources';
import { checkWritable, noteAbout, readInput, writeOutput } from '../files';
import { openTakes } from '../takes';

interface Options {
  sweep?: string;
  name?: string;
  tame?: boolean;
  exact?: boolean;
  out: string;
}

async function evidenceOfTakes(path: string): Promise<Evidence> {
  const { takes, heardFor } = await openTakes(path);
  if (takes.length === 0) throw new InputError(`${path}: It lists only headphones, which have no room. Add "takes".`);
  const heard = await heardFor(takes);
  const wanted = takes.map(({ azimuth, elevation, ear }) => ({ azimuthDeg: azimuth, elevationDeg: elevation, ear }));
  const { isSwapped } = reviewed(heard.map((one, index) => takeOf(one, wanted[index])));
  const responses = roomOfTakes(heard, wanted, isSwapped);
  if (responses.length === 0)
    throw new InputError(`${takes[0].file}: ${inEnglish(faultText(recordingFault(heard[0]) ?? 'cut-off'))}`);
  return evidenceOfResponses(responses);
}

const isListOfTakes = (bytes: Uint8Array) =>
  isJson(bytes) && Object(parseJson('The file', bytes, ROOM_FILE_LIMIT_BYTES)).format !== ROOM_FORMAT;

async function run(path: string, options: Options): Promise<void> {
  await checkWritable(options.out);
  const sweep =
    options.sweep === undefined
      ? undefined
      : await readInput(options.sweep, RECORDING_LIMIT_BYTES, (bytes) => sweepOf(readWav(bytes)));
  const name = roomNameFrom(basename(path), 'My room');
  const found =
    (await readInput(path, RECORDING_LIMIT_BYTES, (bytes) =>
      isListOfTakes(bytes) ? undefined : roomOfFile(bytes, name, sweep),
    )) ?? roomFileOf(await evidenceOfTakes(path), name);
  if (options.exact && !isBinaural(found)) {
    throw new InputError(`${path}: --exact needs a room that was measured at two ears. This one gives only its decay.`);
  }
  const file: RoomFile = {
    ...found,
    name: options.name?.trim().slice(0, LONGEST_ROOM_NAME) || found.name,
    playedAs: options.tame ? 'tamed' : options.exact ? 'exact' : 'even',
  };
  await writeOutput(options.out, serialiseRoomFile(file));

  const { measuredSeconds, decaySeconds, isTooLive } = describeRoom(file);
  const octaves = OCTAVES_HZ.map((hz, octave) => `${hz} Hz ${measuredSeconds[octave]?.toFixed(2) ?? '-'}`);
  console.log(`Decay ${decaySeconds.toFixed(2)} s. By octave: ${octaves.join(', ')}.`);
  if (isTooLive && !options.tame)
    noteAbout(path)('This room rings like a bathroom, which blurs music. --tame gives a tamer version.');
  if (!isTooLive && options.tame) noteAbout(path)('This room is calm already, so --tame changes nothing.');
}

export default function room(command: Command): void {
  command
    .description('make your own room, for --room, from claps, a sweep or a file of responses')
    .argument('<SOURCE>', 'a WAV of claps, a sweep or a response; a HeSuVi, Impulcifer or SOFA file; or a TAKES.json')
    .option('--sweep <SWEEP.wav>', 'the sweep that was played, if it was not the one from "auricle sweep"')
    .option('--name <NAME>', "the room's name in the app (default: the file's)")
    .option('--tame', 'shorten the decay of a room that rings')
    .addOption(new Option('--exact', "keep a binaural room's own tone, bass resonances included").conflicts('tame'))
    .requiredOption('--out <ROOM.json>', 'the file to write')
    .action(run);
}
