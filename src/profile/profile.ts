/** A profile holds evidence about a listener, never filters, so a better model improves every saved one. */
import * as v from 'valibot';
import { earTraceSchema } from '../ear/trace';
import { numberBetween } from '../formats/json';
import { BIN_COUNT } from '../hrtf/ears';
import { measuredSetSchema } from '../measured/measured-set';

export const PROFILE_FORMAT = 'auricle-profile';
export const PROFILE_VERSION = 1;
export const LONGEST_NAME = 80;
export const MOST_TRIALS = 400;

export const HEAD_LIMITS_MM = {
  widthMm: [100, 220],
  depthMm: [130, 260],
  heightMm: [150, 300],
  circumferenceMm: [400, 720],
  faceWidthMm: [80, 220],
} as const;

const headSize = (name: keyof typeof HEAD_LIMITS_MM) =>
  v.optional(numberBetween(HEAD_LIMITS_MM[name][0], HEAD_LIMITS_MM[name][1]));

const headSchema = v.object({
  widthMm: headSize('widthMm'),
  depthMm: headSize('depthMm'),
  heightMm: headSize('heightMm'),
  circumferenceMm: headSize('circumferenceMm'),
  /** Estimated by the camera: weak evidence. */
  faceWidthMm: headSize('faceWidthMm'),
});

const spectrumSchema = v.pipe(v.array(numberBetween(-120, 60)), v.length(BIN_COUNT));

/** A test sound in full, so that a later model can use the answer without this one. */
const probeSchema = v.object({
  lateralDeg: numberBetween(-90, 90),
  /** Where the sound was meant to be heard. */
  polarDeg: numberBetween(-90, 270),
  leftDb: spectrumSchema,
  rightDb: spectrumSchema,
});

const trialSchema = v.object({
  probe: probeSchema,
  /** Null for "can't tell". */
  answerPolarDeg: v.nullable(numberBetween(-90, 270)),
});

const listeningSchema = v.object({
  highestHz: v.optional(numberBetween(1000, 24_000)),
  /** Right ear's level less the left's that centres the image. */
  balanceDb: v.optional(numberBetween(-12, 12)),
  /** The head radius whose ITD sounded right. It outweighs the head's sizes. */
  headRadiusMm: v.optional(numberBetween(55, 125)),
  trials: v.pipe(v.array(trialSchema), v.maxLength(MOST_TRIALS)),
});

const trimsSchema = v.object({
  /** Raises the front image; negative lowers it. */
  frontHeightDeg: numberBetween(-30, 30),
  /** Scales the pinna's pattern in dB; 1 is a real ear's. */
  cueStrength: numberBetween(0.5, 1.5),
});

export const profileSchema = v.object({
  format: v.literal(PROFILE_FORMAT),
  version: v.literal(PROFILE_VERSION),
  name: v.pipe(v.string(), v.maxLength(LONGEST_NAME)),
  /** With 'personal', measured directions are one more piece of evidence; with 'measured' they are the whole ear. */
  model: v.picklist(['personal', 'classic', 'measured']),
  ears: v.object({ left: v.optional(earTraceSchema), right: v.optional(earTraceSchema) }),
  head: headSchema,
  listening: listeningSchema,
  trims: trimsSchema,
  measured: v.optional(measuredSetSchema),
});

export type Profile = v.InferOutput<typeof profileSchema>;
export type HeadSizes = Profile['head'];
export type Probe = v.InferOutput<typeof probeSchema>;
export type Trial = v.InferOutput<typeof trialSchema>;

/** The average ear: a profile with no evidence. */
export function newProfile(name = 'Average ear'): Profile {
  return {
    format: PROFILE_FORMAT,
    version: PROFILE_VERSION,
    name,
    model: 'personal',
    ears: {},
    head: {},
    listening: { trials: [] },
    trims: { frontHeightDeg: 0, cueStrength: 1 },
  };
}

export function hasTrace(ears: Profile['ears']): boolean {
  return Boolean(ears.left ?? ears.right);
}
