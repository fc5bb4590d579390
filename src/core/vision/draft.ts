import * as v from 'valibot';
import { LENGTH_UNITS } from '../formats/length';
import { SIDES, type Side } from '../geometry/direction';
import type { Point } from '../geometry/polyline';
import { CONCHA_ENDS, earTraceSchema } from '../trace/trace';

export const MARKS = ['canal', 'top', 'bottom'] as const;
export type Marks = Record<(typeof MARKS)[number], Point>;

const points = earTraceSchema.entries.helix;
const lines = v.object({ helix: points, antihelix: points, concha: points });
const conchaEnds = v.pick(earTraceSchema, CONCHA_ENDS);
const typedLength = v.object({ text: v.string(), unit: v.picklist(LENGTH_UNITS) });
const scaleMethod = v.picklist(['card', 'ruler', 'height', 'face', 'average', 'earlier']);

export const earDraftSchema = v.object({
  side: v.picklist(SIDES),
  jpeg: v.instance(ArrayBuffer),
  /** The sample drawing, which says nothing about the listener. */
  isDrawing: v.boolean(),
  /** The listener asked for neither ear, so the picture says which it is. */
  isAnySide: v.optional(v.boolean()),
  /** The fingerprint of the saved trace that the listener means it to replace. */
  replaces: v.optional(v.number()),
  mirrored: v.boolean(),
  /** The clockwise turn that makes the head level, once the photo is unmirrored and the right way up. */
  levelDeg: v.number(),
  /** As many of MARKS as have been placed, in that order. */
  marks: points,
  scaleWay: v.optional(scaleMethod),
  cardCorners: points,
  rulerEnds: points,
  rulerLength: typedLength,
  earHeight: typedLength,
  /** A scale that came with the photo: from an earlier tracing of it, or in an older draft from the face. */
  givenScale: v.optional(v.object({ way: scaleMethod, mmPerPixel: v.number(), scaleUncertainty: v.number() })),
  /** Lines that the listener drew or moved. The others follow the proposal. */
  lines: v.partial(lines),
  /** Likewise, the ends of the concha. */
  points: v.optional(conchaEnds),
  /** The finder's proposal. Without it, one is made from the marks. */
  found: v.optional(v.object({ lines, points: conchaEnds, isCovered: v.boolean() })),
});

/**
 * An ear being traced. Every point is in the pixels of the photo as it came, so a later change of level, mirroring or
 * scale loses none of them.
 */
export type EarDraft = v.InferOutput<typeof earDraftSchema>;
export type ScaleMethod = v.InferOutput<typeof scaleMethod>;

export function newDraft(side: Side, jpeg: ArrayBuffer): EarDraft {
  return {
    side,
    jpeg,
    isDrawing: false,
    mirrored: false,
    levelDeg: 0,
    marks: [],
    cardCorners: [],
    rulerEnds: [],
    rulerLength: { text: '', unit: 'cm' },
    earHeight: { text: '', unit: 'mm' },
    lines: {},
  };
}

export function marksOf({ marks: [canal, top, bottom] }: EarDraft): Marks {
  return { canal, top, bottom };
}

export function otherSide(side: Side): Side {
  return side === 'left' ? 'right' : 'left';
}
