/** What the package's two entries share. Its types are published, so they name nothing from other files. */
import * as v from 'valibot';
import { ROOM_NAMES as NAMES, type SoundSettings, soundSettingsSchema } from './settings';

/** The parsed JSON of a file from the app or from `auricle profile`. Its other fields are Auricle's own. */
export interface Profile {
  format: string;
  version: number;
  name: string;
}

/** 'off', or one of `ROOM_NAMES`. */
export type Room = string;

export const ROOM_NAMES: readonly string[] = Object.freeze([...NAMES]);

export interface RoomOptions {
  /** Scales the room's sound against the loudspeakers' own: 0 to 2, and 1 by default. */
  roomAmount?: number;
  /** Of each front loudspeaker from straight ahead: 10 to 60, and 30 by default. */
  speakerAngleDeg?: number;
  /** 1 to 4, and 2 by default. */
  speakerDistanceM?: number;
}

const callerSchema = v.object({ ...soundSettingsSchema.entries, room: v.picklist(['off', ...NAMES]) });

/** @internal A caller's settings, checked, with the defaults for those that are left out. */
export function checkedSettings(given: { [Name in keyof SoundSettings]?: unknown }): SoundSettings {
  const result = v.safeParse(callerSchema, { ...given, room: given.room ?? 'off' }, { abortEarly: true });
  if (result.success) return result.output;
  const [issue] = result.issues;
  throw new RangeError(`${v.getDotPath(issue)} is ${issue.received}, but should be ${issue.expected}.`);
}
