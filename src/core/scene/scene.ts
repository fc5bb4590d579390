/**
 * From settings to what the renderer plays. A scene has an input for each of ROLES, and four outputs.
 *
 *   input ──┬── the loudspeaker's filters ── its voice ────────────────── ears
 *           └── the room's filters ──┬── early reflections ── voices ──── ears
 *                                    └─────────────────────────────────── sends to the tail
 */
import { designSection } from '../dsp/filter-design';
import { DELAY_LATENCY_SAMPLES } from '../dsp/fractional-delay';
import { clamp, gainFromDb, steps } from '../dsp/numbers';
import type { Vector } from '../geometry/direction';
import { type HrtfSet, voiceAt } from '../hrtf/hrtf-set';
import { acousticsOf } from './acoustics';
import { addAmbisonics } from './ambisonics';
import { addDryRoom, DRY_DECAY, echoesOf } from './dry-room';
import { evenedByFilters, evenedByRoom, feedGains, speakerPositionM } from './loudspeakers';
import { addRoom, addWholeRoom, roomPower } from './reflections';
import { surfaceSections } from './room-tone';
import { ROOMS, type Room } from './rooms';
import { DEFAULT_SOUND, isDry, roomShareOf, type SceneSettings, type SoundSettings } from './settings';
import { addLines, type Line, SILENT_LINE, type SignalGraph, type Tap, tapOf } from './signal-graph';
import { ROLES, type Role, SPEAKER_ROLES } from './speakers';
import type { Decay } from './tail';
import { filtered, gainAgainst, musicLevelDb } from './timbre';

export interface Scene {
  graph: SignalGraph;
  /** Of the tail's network, if the sends go there. */
  decay?: Decay;
  /** The sends go to the renderer's responses. */
  isConvolved?: boolean;
}

/** A line, and where it is for the room. Without a position, the room does not hear it from here. */
type Emitter = Line & { positionM?: Vector };

const LFE_HZ = 120;
/** In each ear. It stands 3 dB above the other channels, where a cinema's 10 dB would only feed the limiter. */
const LFE_GAIN = 1;
/** An HRTF set whose level from the front is this close to plain sound is used exactly as it is. */
const LEVEL_TOLERANCE_DB = 0.5;
/** The room answers a moving source as if it stood here, so further away there is more room in it. */
const MOVING_SOURCE_M: Vector = [1, 0, 0];

export function roomOf({ room, roomAmount, ownRoom }: SceneSettings, sampleRateHz: number): Room | undefined {
  if (room === 'off' || room === 'dry' || roomAmount === 0) return undefined;
  if (room !== 'own') return ROOMS[room];
  return ownRoom?.convolved?.sampleRateHz === sampleRateHz ? ownRoom : ROOMS.studio;
}

/** Of the room's sound, for a bare source. */
const roomGain = ({ drrDb }: Room, settings: SceneSettings, positionM: Vector) =>
  gainFromDb(-drrDb) * roomShareOf({ ...settings, speakerDistanceM: Math.hypot(...positionM) });

/** The channel itself, or for the LFE a fourth-order low-pass of it. */
function plainLine(role: Role, sampleRateHz: number): Line {
  const lowPass = (q: number) => designSection({ kind: 'lowPass', frequencyHz: LFE_HZ, q, gainDb: 0 }, sampleRateHz);
  return { taps: [tapOf(ROLES.indexOf(role))], sections: role === 'lfe' ? [0.541, 1.307].map(lowPass) : [] };
}

/** Adds the emitters and the room. `earsOf` gets the first emitter's line, and gives what reaches both ears with no voice. */
function sceneOf(
  graph: SignalGraph,
  emitters: Emitter[],
  settings: SceneSettings,
  sampleRateHz: number,
  table?: HrtfSet,
  feeds: Tap[][] = [[], []],
  earsOf = (_firstLine: number) => SILENT_LINE,
): Scene {
  const first = addLines(
    graph,
    emitters.map(({ positionM, ...line }) => line),
  );
  const room = roomOf(settings, sampleRateHz);
  let sends = [SILENT_LINE, SILENT_LINE];
  if (isDry(settings)) {
    const echoes = emitters.map(({ positionM }) => positionM && echoesOf(settings.roomAmount, positionM, sampleRateHz));
    sends = addDryRoom(graph, first, echoes, sampleRateHz);
  } else if (room) {
    const sections = surfaceSections(room, sampleRateHz);
    const tapsInto = (side: number) =>
      emitters.flatMap(({ positionM }, index) =>
        positionM ? [tapOf(first + index, roomGain(room, settings, positionM) * feedGains(positionM)[side])] : [],
      );
    const firstSurface = addLines(
      graph,
      [0, 1].map((side) => ({ taps: tapsInto(side), sections })),
    );
    const allFeeds = feeds.map((taps, side) => [...taps, tapOf(firstSurface + side)]);
    sends = room.convolved?.isWhole
      ? addWholeRoom(graph, allFeeds, voiceLatencySamples(table))
      : addRoom(graph, room, allFeeds, sampleRateHz, table && acousticsOf(table));
  }
  addLines(graph, [earsOf(first), earsOf(first), ...sends]);
  if (room?.convolved) return { graph, isConvolved: true };
  return { graph, decay: isDry(settings) ? DRY_DECAY : room?.decay };
}

/** How late a voice's sound comes. Sound that takes no voice waits as long, so that it adds and fades in phase. */
function voiceLatencySamples(table: HrtfSet | undefined): number {
  return table
    ? Math.round(voiceAt(table, 'left', { lateralDeg: 0, polarDeg: 0 }).delaySamples) + DELAY_LATENCY_SAMPLES
    : 0;
}

/** What keeps a bare source at the level of plain sound, with the room that it has at `positionM`. */
function bareGain(table: HrtfSet, settings: SceneSettings, positionM: Vector): number {
  const { sampleRateHz } = table;
  const acoustics = acousticsOf(table);
  const { frequenciesHz, power } = acoustics;
  const room = roomOf(settings, sampleRateHz);
  const direct = power([{ positionM }]);
  let heard = direct;
  if (isDry(settings)) heard = power([{ positionM, echoes: echoesOf(settings.roomAmount, positionM, sampleRateHz) }]);
  if (room) {
    const sections = surfaceSections(room, sampleRateHz);
    heard = filtered(frequenciesHz, roomPower(room, acoustics, sampleRateHz), sections, sampleRateHz).map(
      (reflected, point) => direct[point] + roomGain(room, settings, positionM) ** 2 * reflected,
    );
  }
  const frontDb = musicLevelDb(frequenciesHz, power([{ positionM: [1, 0, 0] }]));
  const roomDb = musicLevelDb(frequenciesHz, heard) - musicLevelDb(frequenciesHz, direct);
  return gainAgainst(frontDb - clamp(frontDb, -LEVEL_TOLERANCE_DB, LEVEL_TOLERANCE_DB) + (roomDb || 0));
}

function movingEmitter(taps: Tap[], source: number): Emitter {
  return { taps, positionM: MOVING_SOURCE_M, place: { at: source, referenceM: 1, nearestM: 0.25 } };
}

/**
 * Every channel on its loudspeaker, with the level and timbre that it has in `plainScene`. The inputs after those
 * are bare sources that move: the renderer's from 1 on.
 */
export function loudspeakerScene(table: HrtfSet, settings: SceneSettings, sourceCount = 0): Scene {
  const { sampleRateHz } = table;
  const { speakerDistanceM } = settings;
  const graph: SignalGraph = { inputCount: ROLES.length + sourceCount, pairs: [] };
  const room = roomOf(settings, sampleRateHz);
  const { timbreOf, feeds } = room ? evenedByRoom(graph, table, settings, room) : evenedByFilters(table, settings);
  const speakers = SPEAKER_ROLES.map((role, input): Emitter => {
    if (role === 'lfe') return plainLine(role, sampleRateHz);
    const { gain, sections } = timbreOf(role);
    const at = speakerPositionM(role, settings);
    const place = { at, referenceM: speakerDistanceM, nearestM: speakerDistanceM / 2 };
    return { taps: [tapOf(input, gain)], sections, place, positionM: room ? undefined : at };
  });
  const sourceGain = sourceCount > 0 ? bareGain(table, settings, MOVING_SOURCE_M) : 0;
  const sources = steps(0, sourceCount - 1).map((index) =>
    movingEmitter([tapOf(ROLES.length + index, sourceGain)], 1 + index),
  );
  addAmbisonics(graph, bareGain(table, { ...settings, room: 'off' }, MOVING_SOURCE_M), sampleRateHz);
  return sceneOf(graph, [...speakers, ...sources], settings, sampleRateHz, table, feeds, (first) => ({
    taps: [tapOf(first + ROLES.indexOf('lfe'), LFE_GAIN, voiceLatencySamples(table))],
  }));
}

/** Nothing but bare sources that move, each with the input and the renderer's source of its own number. */
export function sourcesScene(count: number, room: SoundSettings['room'], sampleRateHz: number): Scene {
  const emitters = steps(0, count - 1).map((source) => movingEmitter([tapOf(source)], source));
  return sceneOf({ inputCount: count, pairs: [] }, emitters, { ...DEFAULT_SOUND, room }, sampleRateHz);
}

/** Everything from one point, through the bare voice: a fixed direction at the loudspeakers' distance, or else source 0. */
export function pointScene(table: HrtfSet, settings: SceneSettings, direction?: Vector): Scene {
  const referenceM = settings.speakerDistanceM;
  const positionM = direction ? (direction.map((part) => part * referenceM) as Vector) : MOVING_SOURCE_M;
  const gain = bareGain(table, settings, positionM);
  const taps = [...SPEAKER_ROLES, 'ambisonicW' as const].map((role) =>
    tapOf(ROLES.indexOf(role), role === 'mono' || role === 'ambisonicW' ? gain : 0.6 * gain),
  );
  const emitter = direction
    ? { taps, positionM, place: { at: positionM, referenceM, nearestM: referenceM / 4 } }
    : movingEmitter(taps, 0);
  return sceneOf({ inputCount: ROLES.length, pairs: [] }, [emitter], settings, table.sampleRateHz, table);
}

/** Stereo as it is. Other channels go to the ear on their side, or to both, and keep their power. */
export function plainScene(sampleRateHz: number, table?: HrtfSet): Scene {
  const graph: SignalGraph = { inputCount: ROLES.length, pairs: [] };
  const first = addLines(
    graph,
    ROLES.map((role) => plainLine(role, sampleRateHz)),
  );
  const ears = ['Left', 'Right'].map((side) => {
    const gains: Partial<Record<Role, number>> = {
      centre: Math.SQRT1_2,
      backCentre: Math.SQRT1_2,
      lfe: LFE_GAIN,
      mono: 1,
      // Two microphones, back to back.
      ambisonicW: 0.92,
      ambisonicY: side === 'Left' ? 0.65 : -0.65,
    };
    return {
      taps: ROLES.flatMap((role, index) => {
        const gain = role.endsWith(side) ? 1 : gains[role];
        return gain ? [tapOf(first + index, gain, voiceLatencySamples(table))] : [];
      }),
    };
  });
  addLines(graph, [...ears, SILENT_LINE, SILENT_LINE]);
  return { graph };
}
