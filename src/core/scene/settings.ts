import * as v from 'valibot';
import { numberBetween } from '../formats/json';
import type { HeadphoneEq } from '../headphones/eq';
import type { Room } from './rooms';

export const ROOM_NAMES = ['studio', 'lounge', 'cinema', 'hall', 'dry'] as const;
export type RoomName = (typeof ROOM_NAMES)[number];

export const SOUND_LIMITS = {
  roomAmount: [0, 2],
  speakerAngleDeg: [10, 60],
  speakerDistanceM: [1, 4],
  bassDb: [-9, 9],
  trebleDb: [-9, 9],
} as const;

const control = (name: keyof typeof SOUND_LIMITS, usual: number) =>
  v.optional(numberBetween(SOUND_LIMITS[name][0], SOUND_LIMITS[name][1]), usual);

/** What is stored. Every field has a default, so settings from an older release still open. */
export const soundSettingsSchema = v.object({
  room: v.optional(v.picklist(['off', ...ROOM_NAMES, 'own']), 'studio'),
  /** Which of the listener's rooms 'own' is. */
  ownRoomId: v.optional(v.string()),
  /** Scales the room's sound against the loudspeakers' own. */
  roomAmount: control('roomAmount', 1),
  /** Of each front loudspeaker from straight ahead. */
  speakerAngleDeg: control('speakerAngleDeg', 30),
  speakerDistanceM: control('speakerDistanceM', 2),
  bassDb: control('bassDb', 0),
  trebleDb: control('trebleDb', 0),
});

export type SoundSettings = v.InferOutput<typeof soundSettingsSchema>;

export const DEFAULT_SOUND: SoundSettings = v.parse(soundSettingsSchema, {});

export interface SceneSettings extends SoundSettings {
  /** Until it is there, at the rate that plays, 'own' is the studio. */
  ownRoom?: Room;
}

/** The settings with what belongs to the headphones and to the listener. */
export interface Sound extends SceneSettings {
  eq?: HeadphoneEq;
  /** The right ear's level less the left's. */
  balanceDb?: number;
}

export type Mode = 'personal' | 'average' | 'plain';

/** From near to far: the room's pressure against the direct sound's, where 1 is the room as it was designed. */
export function roomShareOf({ roomAmount, speakerDistanceM }: SoundSettings): number {
  return (roomAmount * speakerDistanceM) / DEFAULT_SOUND.speakerDistanceM;
}

export const isDry = ({ room, roomAmount }: SoundSettings): boolean => room === 'dry' && roomAmount > 0;
