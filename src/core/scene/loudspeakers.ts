/** The filters of each loudspeaker, which give music the level and tone that it has in plain stereo. */
import { clamp } from '../dsp/numbers';
import { type Vector, vectorFromSpherical } from '../geometry/direction';
import type { HrtfSet } from '../hrtf/hrtf-set';
import { acousticsOf, type Source } from './acoustics';
import { echoesOf } from './dry-room';
import { roomPower } from './reflections';
import { roomTone } from './room-tone';
import type { Room } from './rooms';
import { isDry, roomShareOf, type SoundSettings } from './settings';
import { addLines, type SignalGraph, type Tap, tapOf } from './signal-graph';
import { ROLES, type Role, SPEAKER_ROLES, speakerOf } from './speakers';
import { filtered, gainAgainst, musicLevelDb, type Timbre, timbreFor, USUAL_CORRELATION } from './timbre';

export interface Loudspeakers {
  timbreOf(role: Role): Timbre;
  /** Into the left and the right of the room, unless that is the dry one. */
  feeds: Tap[][];
}

/** Straight ahead both ears have the same deep notches, and the peak beside them would stand out. */
const CENTRE_TREBLE_DB = -1.5;

const FRONT: Role[] = ['frontLeft', 'frontRight'];
const OTHERS = SPEAKER_ROLES.filter((role) => role !== 'lfe' && !FRONT.includes(role));

/** A channel of a surround mix has half the power of a mono file, as in plain stereo. */
const channelGain = (role: Role) => (role === 'mono' ? 1 : Math.SQRT1_2);

export function speakerPositionM(role: Role, { speakerAngleDeg, speakerDistanceM }: SoundSettings): Vector {
  const { azimuthDeg = 0 } = speakerOf(role, speakerAngleDeg);
  return vectorFromSpherical({ azimuthDeg, elevationDeg: 0 }).map((part) => part * speakerDistanceM) as Vector;
}

/** Of a source into the left and the right feed, at constant power. From 30° on, it is all on one side. */
export function feedGains(positionM: Vector): number[] {
  const left = clamp((2 * positionM[1]) / Math.hypot(...positionM) || 0, -1, 1);
  return [Math.sqrt((1 + left) / 2), Math.sqrt((1 - left) / 2)];
}

/** With no room, or the dry one, filters have to even out the whole tone. */
export function evenedByFilters(table: HrtfSet, settings: SoundSettings): Loudspeakers {
  const { sampleRateHz } = table;
  const { frequenciesHz, power } = acousticsOf(table);
  const sourceOf = (role: Role): Source => {
    const positionM = speakerPositionM(role, settings);
    return { positionM, echoes: isDry(settings) ? echoesOf(settings.roomAmount, positionM, sampleRateHz) : undefined };
  };
  const front = timbreFor(frequenciesHz, power(FRONT.map(sourceOf), USUAL_CORRELATION), sampleRateHz);
  // The others share the centre's filters: their own would take away the dullness that says "behind".
  const { sections } = timbreFor(frequenciesHz, power([sourceOf('centre')]), sampleRateHz, CENTRE_TREBLE_DB);
  return {
    timbreOf(role) {
      if (FRONT.includes(role)) return front;
      const heard = filtered(frequenciesHz, power([sourceOf(role)]), sections, sampleRateHz);
      return { gain: gainAgainst(musicLevelDb(frequenciesHz, heard)) * channelGain(role), sections };
    },
    feeds: [[], []],
  };
}

/** Adds the filters that lead into the room. */
export function evenedByRoom(graph: SignalGraph, table: HrtfSet, settings: SoundSettings, room: Room): Loudspeakers {
  const { sampleRateHz } = table;
  const acoustics = acousticsOf(table);
  const { frequenciesHz } = acoustics;
  const powerOf = (roles: Role[], correlation = 0) =>
    acoustics.power(
      roles.map((role) => ({ positionM: speakerPositionM(role, settings) })),
      correlation,
    );
  const diffuse = roomPower(room, acoustics, sampleRateHz);
  const toneOf = (mid: number[], side: number[] | undefined, speakerCount: number) =>
    roomTone(
      { frequenciesHz, mid, side, room: diffuse.map((power) => speakerCount * power) },
      room,
      roomShareOf(settings),
      sampleRateHz,
    );
  const front = toneOf(powerOf(FRONT, 1), powerOf(FRONT, -1), 2);
  const centre = toneOf(powerOf(['centre']), undefined, 1);
  const directDb = (role: Role) =>
    musicLevelDb(frequenciesHz, filtered(frequenciesHz, powerOf([role]), centre.direct.sections, sampleRateHz));
  const centreDb = directDb('centre');

  const midAndSide = [front.midFeed, front.sideFeed].map(({ gain, sections }, isSide) => ({
    taps: FRONT.map((role, isRight) => tapOf(ROLES.indexOf(role), (isSide && isRight ? -gain : gain) / 2)),
    sections,
  }));
  const others = [0, 1].map((side) => ({
    taps: OTHERS.map((role) => {
      const gain = centre.midFeed.gain * channelGain(role) * feedGains(speakerPositionM(role, settings))[side];
      return tapOf(ROLES.indexOf(role), gain);
    }),
    sections: centre.midFeed.sections,
  }));
  const first = addLines(graph, [...midAndSide, ...others]);
  return {
    timbreOf(role) {
      if (FRONT.includes(role)) return front.direct;
      const { gain, sections } = centre.direct;
      return { gain: gain * gainAgainst(directDb(role) - centreDb) * channelGain(role), sections };
    },
    feeds: [1, -1].map((sign, side) => [tapOf(first), tapOf(first + 1, sign), tapOf(first + 2 + side)]),
  };
}
