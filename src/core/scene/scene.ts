/**
 * From settings to what the renderer plays. A scene has an input for each of ROLES, and four outputs.
 *
 *   input ── timbre ──┬── voice at the loudspeaker ───────────────────────────── ears
 *                     └── walls ──┬── delays ── voices in six directions ─────── ears
 *                                 └── delay ──────────────────────────────────── sends to the tail
 */
import { designSection } from '../dsp/filter-design';
import { DELAY_LATENCY_SAMPLES } from '../dsp/fractional-delay';
import { clamp } from '../dsp/numbers';
import { type Vector, vectorFromSpherical } from '../geometry/direction';
import { type HrtfSet, voiceAt } from '../hrtf/hrtf-set';
import { acousticsOf, type Source } from './acoustics';
import { echoesOf, REFLECTION_VECTORS, ROOMS, wallSections } from './room';
import type { RoomName, SoundSettings } from './settings';
import { addPair, type Line, type Place, SILENT_LINE, type SignalGraph, tapOf } from './signal-graph';
import { ROLES, type Role, speakerOf } from './speakers';
import type { Decay } from './tail';
import { filtered, gainAgainst, musicLevelDb, timbreFor, USUAL_CORRELATION } from './timbre';

export interface Scene {
  graph: SignalGraph;
  /** None without a room. */
  decay?: Decay;
}

/** A line with its place in the room, if it has one. */
type Emitter = Line & Partial<Source>;

/** So far away that only the head's turning matters. */
const FAR_M = 1000;
const LFE_HZ = 120;
/** In each ear. It stands 3 dB above the other channels, where a cinema's 10 dB would only feed the limiter. */
const LFE_GAIN = 1;
/** Straight ahead both ears have the same deep notches, and the peak beside them would stand out. */
const CENTRE_TREBLE_DB = -1.5;
/** A table whose level from the front is this close to plain sound is used exactly as it is. */
const LEVEL_TOLERANCE_DB = 0.5;

const scaled = (vector: Vector, factor: number) => vector.map((part) => part * factor) as Vector;
const roomOf = ({ room, roomAmount }: SoundSettings) => (room === 'off' || roomAmount === 0 ? undefined : room);

function sourceAt(positionM: Vector, settings: SoundSettings, sampleRateHz: number): Source {
  const room = roomOf(settings);
  return { positionM, echoes: room && echoesOf(room, settings.roomAmount, positionM, sampleRateHz) };
}

/** The channel itself, or for the LFE a fourth-order low-pass of it. */
function plainLine(role: Role, sampleRateHz: number): Line {
  const lowPass = (q: number) => designSection({ kind: 'lowPass', frequencyHz: LFE_HZ, q, gainDb: 0 }, sampleRateHz);
  return { taps: [tapOf(ROLES.indexOf(role))], sections: role === 'lfe' ? [0.541, 1.307].map(lowPass) : [] };
}

/** Returns the number of the first line. */
function addLines(graph: SignalGraph, lines: Line[]): number {
  const first = graph.inputCount + 2 * graph.pairs.length;
  for (let index = 0; index < lines.length; index += 2) addPair(graph, lines[index], lines[index + 1]);
  return first;
}

/** Adds the emitters and what the room makes of them, and returns the two sends. */
function addEmitters(
  graph: SignalGraph,
  emitters: Emitter[],
  room: RoomName | undefined,
  sampleRateHz: number,
): Line[] {
  const first = addLines(
    graph,
    emitters.map(({ taps, sections, place }) => ({ taps, sections, place })),
  );
  if (!room) return [SILENT_LINE, SILENT_LINE];
  const sections = wallSections(room, sampleRateHz);
  const firstWall = addLines(
    graph,
    emitters.map(({ echoes }, index) => (echoes ? { taps: [tapOf(first + index)], sections } : SILENT_LINE)),
  );
  const arrivals = REFLECTION_VECTORS.map(
    (vector): Line => ({ taps: [], place: { at: scaled(vector, FAR_M), referenceM: FAR_M, nearestM: 1 } }),
  );
  const sends: Line[] = [{ taps: [] }, { taps: [] }];
  emitters.forEach(({ echoes }, index) => {
    if (!echoes) return;
    for (const { direction, gain, delaySamples } of echoes.reflections) {
      arrivals[direction].taps.push(tapOf(firstWall + index, gain, delaySamples));
    }
    sends[index % 2].taps.push(tapOf(firstWall + index, echoes.tailGain, echoes.tailDelaySamples));
  });
  addLines(graph, arrivals);
  return sends;
}

/** How late a voice's sound comes. Sound that takes no voice waits as long, so that it adds and fades in phase. */
function voiceLatencySamples(table: HrtfSet | undefined): number {
  return table
    ? Math.round(voiceAt(table, 'left', { lateralDeg: 0, polarDeg: 0 }).delaySamples) + DELAY_LATENCY_SAMPLES
    : 0;
}

/** Every channel on its loudspeaker, with the level and timbre that it has in `plainScene`. */
export function loudspeakerScene(table: HrtfSet, settings: SoundSettings): Scene {
  const { sampleRateHz } = table;
  const { speakerAngleDeg, speakerDistanceM } = settings;
  const room = roomOf(settings);
  const { frequenciesHz, power } = acousticsOf(table, room);
  const sourceOf = (role: Role) => {
    const { azimuthDeg = 0 } = speakerOf(role, speakerAngleDeg);
    return sourceAt(
      scaled(vectorFromSpherical({ azimuthDeg, elevationDeg: 0 }), speakerDistanceM),
      settings,
      sampleRateHz,
    );
  };
  const front = timbreFor(
    frequenciesHz,
    power([sourceOf('frontLeft'), sourceOf('frontRight')], USUAL_CORRELATION),
    sampleRateHz,
  );
  // The others share the centre's filters: their own would take away the dullness that says "behind".
  const single = timbreFor(frequenciesHz, power([sourceOf('centre')]), sampleRateHz, CENTRE_TREBLE_DB);

  const emitters = ROLES.map((role, input): Emitter => {
    if (role === 'lfe') return plainLine(role, sampleRateHz);
    const source = sourceOf(role);
    const place = { at: source.positionM, referenceM: speakerDistanceM, nearestM: speakerDistanceM / 2 };
    if (role.startsWith('front'))
      return { ...source, place, taps: [tapOf(input, front.gain)], sections: front.sections };
    const levelDb = musicLevelDb(
      frequenciesHz,
      filtered(frequenciesHz, power([source]), single.sections, sampleRateHz),
    );
    const gain = gainAgainst(levelDb) * (role === 'mono' ? 1 : Math.SQRT1_2);
    return { ...source, place, taps: [tapOf(input, gain)], sections: single.sections };
  });

  const graph: SignalGraph = { inputCount: ROLES.length, pairs: [] };
  const sends = addEmitters(graph, emitters, room, sampleRateHz);
  const lfe = { taps: [tapOf(ROLES.length + ROLES.indexOf('lfe'), LFE_GAIN, voiceLatencySamples(table))] };
  addLines(graph, [lfe, lfe, ...sends]);
  return { graph, decay: room && ROOMS[room].decay };
}

/** Emitters that are heard through voices and the room alone. */
export function sceneOf(
  emitters: Emitter[],
  inputCount: number,
  room: RoomName | undefined,
  sampleRateHz: number,
): Scene {
  const graph: SignalGraph = { inputCount, pairs: [] };
  const sends = addEmitters(graph, emitters, room, sampleRateHz);
  addLines(graph, [SILENT_LINE, SILENT_LINE, ...sends]);
  return { graph, decay: room && ROOMS[room].decay };
}

const monoTaps = (gain: number) => ROLES.map((role, input) => tapOf(input, role === 'mono' ? gain : 0.6 * gain));

/**
 * Everything from one point, through the bare voice: a fixed direction at the loudspeakers' distance, or else source
 * 0, which moves. The room answers a moving source as if it stood 1 m ahead, so further away there is more room in it.
 */
export function pointScene(table: HrtfSet, settings: SoundSettings, direction?: Vector): Scene {
  const room = roomOf(settings);
  const referenceM = direction ? settings.speakerDistanceM : 1;
  const source = sourceAt(scaled(direction ?? [1, 0, 0], referenceM), settings, table.sampleRateHz);
  const place: Place = { at: direction ? source.positionM : 0, referenceM, nearestM: referenceM / 4 };

  const { frequenciesHz, power } = acousticsOf(table, room);
  const levelDb = (heard: Source) => musicLevelDb(frequenciesHz, power([heard]));
  const frontDb = levelDb({ positionM: [1, 0, 0] });
  const roomDb = levelDb(source) - levelDb({ positionM: source.positionM });
  const gain = gainAgainst(frontDb - clamp(frontDb, -LEVEL_TOLERANCE_DB, LEVEL_TOLERANCE_DB) + (roomDb || 0));

  return sceneOf([{ ...source, place, taps: monoTaps(gain) }], ROLES.length, room, table.sampleRateHz);
}

/** Stereo as it is. Other channels go to the ear on their side, or to both, and keep their power. */
export function plainScene(sampleRateHz: number, table?: HrtfSet): Scene {
  const graph: SignalGraph = { inputCount: ROLES.length, pairs: [] };
  const first = addLines(
    graph,
    ROLES.map((role) => plainLine(role, sampleRateHz)),
  );
  const middleGains: Partial<Record<Role, number>> = {
    centre: Math.SQRT1_2,
    backCentre: Math.SQRT1_2,
    lfe: LFE_GAIN,
    mono: 1,
  };
  const ears = ['Left', 'Right'].map((side) => ({
    taps: ROLES.flatMap((role, index) => {
      const gain = role.endsWith(side) ? 1 : middleGains[role];
      return gain ? [tapOf(first + index, gain, voiceLatencySamples(table))] : [];
    }),
  }));
  addLines(graph, [...ears, SILENT_LINE, SILENT_LINE]);
  return { graph };
}
