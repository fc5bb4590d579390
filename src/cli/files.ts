import { existsSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { access, constants } from 'node:fs/promises';
import { dirname } from 'node:path';
import { InputError, isInputError } from '../core/formats/input-error';
import { refusePastSize } from '../core/formats/json';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'there is no such folder',
  EACCES: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOSPC: 'the disk is full',
  EROFS: 'the disk is read-only',
};

/** Puts a failure of the file system into plain words, and passes any other error on. */
export function fileError(verb: 'read' | 'write', path: string, error: unknown): unknown {
  const { code, message } = error as NodeJS.ErrnoException;
  return code ? new InputError(`Cannot ${verb} ${path}: ${CAUSES[code] ?? message}.`, { cause: error }) : error;
}

/** Returns what says something about a file on standard error. */
export const noteAbout =
  (path: string): ((note: string) => void) =>
  (note) =>
    process.stderr.write(`auricle: ${path}: ${note}\n`);

/** Reads and parses a file. Every refusal names it. */
export async function readInput<Value>(
  path: string,
  limitBytes: number,
  parse: (bytes: Uint8Array) => Value | Promise<Value>,
): Promise<Value> {
  try {
    refusePastSize('The file', statSync(path).size, limitBytes);
    return await parse(readFileSync(path));
  } catch (error) {
    throw isInputError(error) ? new InputError(`${path}: ${error.message}`) : fileError('read', path, error);
  }
}

/** Has `write` fill a file beside `path`, and moves it into place only once it is whole. */
export async function writeWhole(path: string, write: (partPath: string) => void | Promise<void>): Promise<void> {
  const partPath = `${path}.${process.pid}.part`;
  try {
    await write(partPath);
    renameSync(partPath, path);
  } catch (error) {
    if (existsSync(partPath)) rmSync(partPath);
    throw fileError('write', path, error);
  }
}

export function writeOutput(path: string, content: Uint8Array | string): Promise<void> {
  return writeWhole(path, (partPath) => writeFileSync(partPath, content));
}

/** Fails now if writing `path` would fail later, and leaves nothing behind. */
export async function checkWritable(path: string): Promise<void> {
  try {
    if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) throw Object.assign(new Error(), { code: 'EISDIR' });
    await access(dirname(path), constants.W_OK);
  } catch (error) {
    throw fileError('write', path, error);
  }
}
