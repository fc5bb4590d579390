/** Predicts how much power loudspeakers bring to the ears at each frequency, with the head forward. */
import { logFrequenciesHz } from '../dsp/filter-design';
import { nextPowerOfTwo } from '../dsp/spectrum';
import { directionFromVector, SIDES, type Vector } from '../geometry/direction';
import { type HrtfSet, voiceAt } from '../hrtf/hrtf-set';
import { DRY_DECAY, type Echoes, REFLECTION_VECTORS, wallSections } from './dry-room';
import { type Response, responsesAt } from './responses';
import { tailPower } from './tail';

export interface Source {
  positionM: Vector;
  /** In the dry room. */
  echoes?: Echoes;
}

export interface Acoustics {
  frequenciesHz: number[];
  /** The mean of both ears, for unit power into each source. Each two of their signals have this correlation. */
  power(sources: Source[], correlation?: number): number[];
}

const POINTS_PER_OCTAVE = 12;
const COARSEST_STEP_HZ = 12;
/** Above this a reflection's ripple is too fine for the ear and for these points, and only its power counts. */
const RIPPLE_LIMIT_HZ = 500;

/** A slider asks again and again for the same directions, so what is found is kept for as long as its table. */
const analyses = new WeakMap<HrtfSet, ReturnType<typeof analyse>>();

function analyse(table: HrtfSet) {
  const { sampleRateHz } = table;
  const stepHz = sampleRateHz / nextPowerOfTwo(sampleRateHz / COARSEST_STEP_HZ);
  const frequenciesHz = logFrequenciesHz(45, Math.min(18_000, 0.48 * sampleRateHz), POINTS_PER_OCTAVE).map(
    (frequencyHz) => stepHz * Math.round(frequencyHz / stepHz),
  );
  const { ofSections, ofVoice } = responsesAt(frequenciesHz, sampleRateHz);
  const known = new Map<string, Response[]>();

  return {
    frequenciesHz,
    earsAt(vector: Vector): Response[] {
      const direction = directionFromVector(vector);
      const key = `${direction.lateralDeg.toFixed(1)} ${direction.polarDeg.toFixed(1)}`;
      const ears = known.get(key) ?? SIDES.map((side) => ofVoice(voiceAt(table, side, direction)));
      known.set(key, ears);
      return ears;
    },
    walls: ofSections(wallSections(sampleRateHz)),
    tails: frequenciesHz.map(tailPower(DRY_DECAY, sampleRateHz)),
  };
}

export function acousticsOf(table: HrtfSet): Acoustics {
  const analysis = analyses.get(table) ?? analyse(table);
  analyses.set(table, analysis);
  const { frequenciesHz, earsAt, walls, tails } = analysis;
  const arrivals: Response[][] = [];

  /** At one ear and frequency: the part whose phase matters, and the power of the rest. */
  const hear = (direct: Response, echoes: Echoes | undefined, ear: number, point: number) => {
    let real = direct.gains[point] * Math.cos(direct.phases[point]);
    let imaginary = direct.gains[point] * Math.sin(direct.phases[point]);
    let diffuse = ((echoes?.tailGain ?? 0) * walls.gains[point]) ** 2 * tails[point];
    for (const reflection of echoes?.reflections ?? []) {
      arrivals[reflection.direction] ??= earsAt(REFLECTION_VECTORS[reflection.direction]);
      const voice = arrivals[reflection.direction][ear];
      const gain = reflection.gain * walls.gains[point] * voice.gains[point];
      if (frequenciesHz[point] > RIPPLE_LIMIT_HZ) {
        diffuse += gain * gain;
      } else {
        const turns = (frequenciesHz[point] * reflection.delaySamples) / table.sampleRateHz;
        const phase = walls.phases[point] + voice.phases[point] - 2 * Math.PI * turns;
        real += gain * Math.cos(phase);
        imaginary += gain * Math.sin(phase);
      }
    }
    return { real, imaginary, diffuse };
  };

  return {
    frequenciesHz,
    power(sources, correlation = 0) {
      const directs = sources.map(({ positionM }) => earsAt(positionM));
      const powerAt = (ear: number, point: number) => {
        const together = { real: 0, imaginary: 0 };
        let apart = 0;
        for (let source = 0; source < sources.length; source++) {
          const { real, imaginary, diffuse } = hear(directs[source][ear], sources[source].echoes, ear, point);
          together.real += real;
          together.imaginary += imaginary;
          apart += (1 - correlation) * (real * real + imaginary * imaginary) + diffuse;
        }
        return apart + correlation * (together.real ** 2 + together.imaginary ** 2);
      };
      return frequenciesHz.map((_, point) => (powerAt(0, point) + powerAt(1, point)) / 2);
    },
  };
}
