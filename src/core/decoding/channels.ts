/** Each codec's own order of channels, and the routing from any order to one that the renderer knows. */
import { AMBISONIC_ROLES, AMBISONIC_STREAM_CHANNELS, MOST_CHANNELS, type Role, rolesFor } from '../scene/speakers';

const SHORT_NAMES: Record<string, Role> = {
  M: 'mono',
  L: 'frontLeft',
  R: 'frontRight',
  C: 'centre',
  LFE: 'lfe',
  Ls: 'surroundLeft',
  Rs: 'surroundRight',
  Cs: 'backCentre',
  Lb: 'backLeft',
  Rb: 'backRight',
  Lw: 'sideLeft',
  Rw: 'sideRight',
};

/** From short names, as in 'C L R Ls Rs LFE'. */
export const rolesNamed = (names: string): Role[] => names.split(' ').flatMap((name) => SHORT_NAMES[name] ?? []);

export const namesOfRoles = (roles: Role[]): string =>
  roles.map((role) => Object.keys(SHORT_NAMES).find((name) => SHORT_NAMES[name] === role)).join(' ');

/** By channel count. ALAC's eight have a second front pair, which encoders fill with the side pair of a 7.1. */
export const CODEC_ORDERS = {
  alac: [
    'M',
    'L R',
    'C L R',
    'C L R Cs',
    'C L R Ls Rs',
    'C L R Ls Rs LFE',
    'C L R Ls Rs Cs LFE',
    'C Lw Rw L R Lb Rb LFE',
  ],
  vorbis: [
    'M',
    'L R',
    'L C R',
    'L R Ls Rs',
    'L C R Ls Rs',
    'L C R Ls Rs LFE',
    'L C R Ls Rs Cs LFE',
    'L C R Lw Rw Lb Rb LFE',
  ],
};

export interface Routing {
  /** Of the usual layout that the channels are put into. */
  channelCount: number;
  /** The place of each channel in it. */
  places: number[];
}

/** Into the narrowest usual layout that has every role. If none has, the order is taken to be the usual one. */
export function routingFor(roles: Role[]): Routing {
  const components = roles.map((role) => (AMBISONIC_ROLES as readonly Role[]).indexOf(role));
  if (!components.includes(-1)) return { channelCount: AMBISONIC_STREAM_CHANNELS, places: components };
  for (let channelCount = roles.length; channelCount <= MOST_CHANNELS; channelCount++) {
    const places = roles.map((role) => rolesFor(channelCount).indexOf(role));
    if (!places.includes(-1)) return { channelCount, places };
  }
  return { channelCount: roles.length, places: roles.map((_, place) => place) };
}
