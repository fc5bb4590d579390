import * as v from 'valibot';
import { numberBetween } from '../formats/json';
import { SIDES, type Side } from '../geometry/direction';

/** Outermost first, which is also the order of the notches that they cause, lowest first. */
export const CONTOURS = ['helix', 'antihelix', 'concha'] as const;
export type ContourName = (typeof CONTOURS)[number];

/** The ends of the ear's concha, whose height tells its frequency scale best. A trace may leave them to its lines. */
export const CONCHA_ENDS = ['bowlFloor', 'hollowTop'] as const;
export type ConchaEnd = (typeof CONCHA_ENDS)[number];

/** The `scaleUncertainty` of a trace whose `mmPerPixel` is only nominal, so that its shape alone counts. */
export const NO_SCALE = 1;

const MOST_CONTOUR_POINTS = 5000;

const pixel = numberBetween(-1e6, 1e6);
const point = v.tuple([pixel, pixel]);
const contour = v.pipe(v.array(point), v.maxLength(MOST_CONTOUR_POINTS));

export const earTraceSchema = v.object({
  side: v.picklist(SIDES),
  mmPerPixel: numberBetween(1e-4, 100),
  /** Standard uncertainty of `mmPerPixel`, as a share of it. Without it, the scale is taken as measured. */
  scaleUncertainty: v.optional(numberBetween(0, 1)),
  canal: point,
  helix: contour,
  antihelix: contour,
  concha: contour,
  /** The lowest point of the bowl: the bottom of the notch above the lobe. */
  bowlFloor: v.optional(point),
  /** The highest point of the fossa above the concha: the inner edge of the rim, under the top of the ear. */
  hollowTop: v.optional(point),
});

/** In pixels of the upright photo, y down. A left ear faces left: its rim lies to the right of its canal. */
export type EarTrace = v.InferOutput<typeof earTraceSchema>;

/** What is known of a listener's pair of ears: either, both or neither. */
export type EarTraces = Partial<Record<Side, EarTrace>>;
