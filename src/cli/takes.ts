import { dirname, resolve } from 'node:path';
import { readWav } from '../core/formats/wav';
import { type Heard, RECORDING_LIMIT_BYTES, sweepFinder, sweepOf } from '../core/recording/hearing';
import { parseTakesFile, sharedOut, TAKES_LIMIT_BYTES } from '../core/recording/takes-file';
import { readInput } from './files';

/** Reads a TAKES.json and its sweep. `heardFor` reads the recordings of one of its lists. */
export async function openTakes(path: string) {
  const { sweep, takes, headphones } = await readInput(path, TAKES_LIMIT_BYTES, parseTakesFile);
  const read = <Value>(file: string, parse: (bytes: Uint8Array) => Value) =>
    readInput(resolve(dirname(path), file), RECORDING_LIMIT_BYTES, parse);
  const find = sweepFinder(await read(sweep, (bytes) => sweepOf(readWav(bytes))));

  async function heardFor(entries: { file: string }[]): Promise<Heard[]> {
    const heard: Heard[] = [];
    for (const file of new Set(entries.map((entry) => entry.file))) {
      const places = [...entries.keys()].filter((place) => entries[place].file === file);
      const shares = await read(file, (bytes) => sharedOut(find(readWav(bytes)), places.length));
      for (const [index, place] of places.entries()) heard[place] = shares[index];
    }
    return heard;
  }

  return { takes, headphones, heardFor };
}
