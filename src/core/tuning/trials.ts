/** What tuning has found out about a listener, as a profile stores it in its `listening` field. */
import * as v from 'valibot';
import { numberBetween } from '../formats/json';
import { SIDES } from '../geometry/direction';
import { BIN_COUNT } from '../hrtf/ears';

export const MOST_TRIALS = 400;
/** The command line's one pair of headphones, and whatever is worn in the app while no pair is chosen. */
export const UNNAMED_PAIR = '';

const spectrumSchema = v.pipe(v.array(numberBetween(-120, 60)), v.length(BIN_COUNT));

/** A test sound in full, so that a later model can use the answer without this one. */
const probeSchema = v.object({
  lateralDeg: numberBetween(-90, 90),
  /** An angle whose sound it was made from. */
  polarDeg: numberBetween(-90, 270),
  leftDb: spectrumSchema,
  rightDb: spectrumSchema,
});

const trialSchema = v.object({
  probe: probeSchema,
  /** Null for "can't tell". */
  answerPolarDeg: v.nullable(numberBetween(-90, 270)),
  /** The headphones that it was heard through, unless they are the unnamed pair. */
  pairId: v.optional(v.pipe(v.string(), v.maxLength(200))),
});

export const listeningSchema = v.object({
  highestHz: v.optional(numberBetween(1000, 24_000)),
  /** For someone who hears in one ear. */
  onlyEar: v.optional(v.picklist(SIDES)),
  /** Right ear's level less the left's that centres the image. */
  balanceDb: v.optional(numberBetween(-12, 12)),
  /** The head radius whose ITD sounded right. It outweighs the head's sizes. */
  headRadiusMm: v.optional(numberBetween(55, 125)),
  trials: v.pipe(v.array(trialSchema), v.maxLength(MOST_TRIALS)),
});

export type Probe = v.InferOutput<typeof probeSchema>;
export type Trial = v.InferOutput<typeof trialSchema>;
export type Listening = v.InferOutput<typeof listeningSchema>;

/** With fewer answers through a pair, undoing what they suggest leaves its colouring as large as it was. */
const FEWEST_FOR_COLOURING = 120;

export function canLearnColouring({ trials }: Listening, pairId: string): boolean {
  const through = trials.filter((trial) => (trial.pairId ?? UNNAMED_PAIR) === pairId && trial.answerPolarDeg !== null);
  return through.length >= FEWEST_FOR_COLOURING;
}
