/** One file with every profile, test result, setting, playlist and room. Photos and music are not in it. */

import * as v from 'valibot';
import { InputError } from '../formats/input-error';
import { checked, numberBetween, parseJson } from '../formats/json';
import { message } from '../formats/message';
import { MOST_PLAYLISTS } from '../music/playlist';

export const BACKUP_LIMIT_BYTES = 200e6;

const FORMAT = 'auricle-backup';
const VERSION = 1;
const DEEPEST_NESTING = 32;
const MOST_PROFILES = 500;
const MOST_RESULTS = 20_000;
const MOST_SETTINGS = 500;

const id = v.pipe(v.string(), v.minLength(1), v.maxLength(200));
const timeMs = numberBetween(0, 8.64e15);
const listOf = <Item extends v.GenericSchema>(item: Item, most: number) => v.pipe(v.array(item), v.maxLength(most));

/** The content of a profile, a result or a setting is checked by its reader, so one bad record spoils no other. */
const backupSchema = v.object({
  createdAt: timeMs,
  profiles: listOf(v.object({ id, createdAt: timeMs, updatedAt: timeMs, profile: v.unknown() }), MOST_PROFILES),
  results: listOf(v.object({ id, profileId: id, kind: id, at: timeMs, data: v.unknown() }), MOST_RESULTS),
  settings: listOf(v.object({ name: id, value: v.unknown() }), MOST_SETTINGS),
  /** Favourites are one of them. The first release wrote none, and passes over them. */
  playlists: v.optional(listOf(v.unknown(), MOST_PLAYLISTS)),
  rooms: v.optional(listOf(v.unknown(), MOST_PROFILES)),
});

export type Backup = v.InferOutput<typeof backupSchema>;

function isDeeperThan(levels: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return levels === 0 || Object.values(value).some((part) => isDeeperThan(levels - 1, part));
}

export function parseBackup(bytes: Uint8Array): Backup {
  const value = parseJson(message('what.backup', 'The backup'), bytes, BACKUP_LIMIT_BYTES);
  const { format, version } = Object(value);
  if (format === 'auricle-profile')
    throw new InputError(message('backup.isProfile', 'This is a single profile, not a backup. Use “Open a file”.'));
  if (format !== FORMAT)
    throw new InputError(
      message('backup.notABackup', 'This is not an Auricle backup. Choose the file that "Back up" made.'),
    );
  if (typeof version === 'number' && version > VERSION) {
    throw new InputError(
      message('backup.newer', 'This backup was made by a newer version of Auricle. Update the app, then try again.'),
    );
  }
  checked(message('what.backup', 'The backup'), v.object({ version: v.literal(VERSION) }), value);
  if (isDeeperThan(DEEPEST_NESTING, value)) {
    throw new InputError(
      message('backup.tooDeep', 'The backup is damaged: its content is nested too deeply. Try another copy.'),
    );
  }
  return checked(message('what.backup', 'The backup'), backupSchema, value);
}

export function serialiseBackup(backup: Backup): string {
  return JSON.stringify({ format: FORMAT, version: VERSION, ...backup });
}
