import { InputError } from '../formats/input-error';
import { message } from '../formats/message';

/** First-order ambisonics: ACN order, SN3D. */
export const AMBISONIC_ROLES = ['ambisonicW', 'ambisonicY', 'ambisonicZ', 'ambisonicX'] as const;

export const SPEAKER_ROLES = [
  'frontLeft',
  'frontRight',
  'centre',
  'lfe',
  'backLeft',
  'backRight',
  'sideLeft',
  'sideRight',
  'surroundLeft',
  'surroundRight',
  'backCentre',
  'mono',
] as const;

/** The renderer has one input for each, in this order. */
export const ROLES = [...SPEAKER_ROLES, ...AMBISONIC_ROLES] as const;

export type Role = (typeof ROLES)[number];

export interface Speaker {
  role: Role;
  /** 90° is left. The LFE and ambisonics have no direction. */
  azimuthDeg: number | undefined;
}

export const MOST_CHANNELS = 8;
/** A live stream tells its layout by its count. So ambisonics comes as more channels than any loudspeakers, its own first. */
export const AMBISONIC_STREAM_CHANNELS = MOST_CHANNELS + 1;

const FRONT: Role[] = ['frontLeft', 'frontRight'];
const SURROUND: Role[] = ['surroundLeft', 'surroundRight'];

/** By channel count, in the order of WAV and FLAC, in which browsers deliver every format. */
const USUAL_ROLES: Role[][] = [
  ['mono'],
  FRONT,
  [...FRONT, 'centre'],
  [...FRONT, ...SURROUND],
  [...FRONT, 'centre', ...SURROUND],
  [...FRONT, 'centre', 'lfe', ...SURROUND],
  [...FRONT, 'centre', 'lfe', 'backCentre', ...SURROUND],
  [...FRONT, 'centre', 'lfe', 'backLeft', 'backRight', 'sideLeft', 'sideRight'],
];

/** By bit of a WAV file's channel mask. Bits 6 and 7 are the wide pair, which has no loudspeakers here. */
const MASK_ROLES: (Role | undefined)[] = [
  ...USUAL_ROLES[7].slice(0, 6),
  undefined,
  undefined,
  'backCentre',
  'sideLeft',
  'sideRight',
];

/** The roles that a channel mask names, or else the usual ones for that many channels. */
export function rolesFor(channelCount: number, channelMask = 0): Role[] {
  const usual = USUAL_ROLES[channelCount - 1];
  if (!usual)
    throw new InputError(
      message('audio.channels', 'It has {channelCount} channels. Auricle plays 1 to {mostChannels}.', {
        channelCount,
        mostChannels: MOST_CHANNELS,
      }),
    );
  const named = MASK_ROLES.filter((role, bit): role is Role => role !== undefined && ((channelMask >> bit) & 1) === 1);
  if (channelCount <= 2 || named.length !== channelCount) return usual;
  if (named.includes('backLeft') && named.includes('sideLeft')) return named;
  // With one pair behind the front, it is the surround pair, whichever name the file gives it.
  return named.map((role) => role.replace(/^(back|side)(Left|Right)$/, 'surround$2') as Role);
}

export function speakerOf(role: Role, speakerAngleDeg: number): Speaker {
  const azimuthsDeg: Partial<Record<Role, number>> = {
    frontLeft: speakerAngleDeg,
    frontRight: -speakerAngleDeg,
    centre: 0,
    backLeft: 150,
    backRight: -150,
    sideLeft: 90,
    sideRight: -90,
    surroundLeft: 110,
    surroundRight: -110,
    backCentre: 180,
    mono: 0,
  };
  return { role, azimuthDeg: azimuthsDeg[role] };
}

/** In channel order. */
export function speakersFor(channelCount: number, speakerAngleDeg: number): Speaker[] {
  return rolesFor(channelCount).map((role) => speakerOf(role, speakerAngleDeg));
}
