/** Each method of telling how large the ear is, with how far it can be trusted. */

import { InputError, isInputError, reasonOf } from '../formats/input-error';
import { parseLengthMm } from '../formats/length';
import { type Message, message } from '../formats/message';
import type { Quad } from '../geometry/homography';
import { between } from '../geometry/points';
import { distanceBetween } from '../geometry/polyline';
import { cardScale } from './card';
import { type EarDraft, type Marks, marksOf, newDraft, type ScaleMethod } from './draft';
import { AVERAGE_EAR_MM, averageEarScale, DEPTH_UNCERTAINTY, type Scale } from './scale';

const EAR_HEIGHT_LIMITS_MM = [40, 90] as const;
const RULER_LIMITS_MM = [10, 500] as const;
const SHORTEST_RULER_PIXELS = 20;
/** Assumed errors: of reading a ruler held against one's own ear, and of placing a point under the loupe. */
const MEASURING_ERROR_MM = 2;
const PLACING_ERROR_MM = 0.4;
const PLACING_ERROR_PIXELS = 1.5;

export interface DraftScale extends Scale {
  earHeightMm: number;
}

/** From a known length between two placed points. `uncertainty` is that of the length itself, as a share. */
function scaleByLength(lengthMm: number, lengthPixels: number, uncertainty: number): Scale {
  const placing = Math.SQRT2 * Math.max(PLACING_ERROR_MM / lengthMm, PLACING_ERROR_PIXELS / lengthPixels);
  return { mmPerPixel: lengthMm / lengthPixels, scaleUncertainty: Math.hypot(uncertainty, placing) };
}

function scaleByRuler({ rulerEnds: [from, to], rulerLength: { text, unit } }: EarDraft): Scale | undefined {
  if (!to || text.trim() === '') return;
  if (distanceBetween(from, to) < SHORTEST_RULER_PIXELS) {
    throw new InputError(
      message(
        'scale.rulerTooShort',
        'The two points are too close together. Choose marks that are far apart on the ruler.',
      ),
    );
  }
  const lengthMm = parseLengthMm(message('what.distance', 'The distance'), text, unit, RULER_LIMITS_MM);
  return scaleByLength(lengthMm, distanceBetween(from, to), DEPTH_UNCERTAINTY);
}

function scaleByHeight(draft: EarDraft): Scale | undefined {
  const { text, unit } = draft.earHeight;
  if (text.trim() === '') return;
  const { top, bottom } = marksOf(draft);
  const heightMm = parseLengthMm(message('what.earHeight', 'An ear’s height'), text, unit, EAR_HEIGHT_LIMITS_MM);
  return scaleByLength(heightMm, distanceBetween(top, bottom), MEASURING_ERROR_MM / heightMm);
}

function chosenScale(draft: EarDraft): Scale | undefined {
  const { top, bottom } = marksOf(draft);
  switch (draft.scaleWay) {
    case 'card':
      return draft.cardCorners.length === 4
        ? cardScale(draft.cardCorners as Quad, between(top, bottom, 0.5))
        : undefined;
    case 'ruler':
      return scaleByRuler(draft);
    case 'height':
      return scaleByHeight(draft);
    case 'average':
      return averageEarScale(top, bottom);
    case 'face':
    case 'earlier':
      return draft.givenScale;
  }
}

/** The scale of a marked draft, or what is wrong with it. Neither while there is still something to enter. */
export function draftScale(draft: EarDraft): { scale?: DraftScale; fault?: Message | string } {
  try {
    const scale = chosenScale(draft);
    if (!scale) return {};
    const { top, bottom } = marksOf(draft);
    const earHeightMm = distanceBetween(top, bottom) * scale.mmPerPixel;
    const [leastMm, mostMm] = EAR_HEIGHT_LIMITS_MM;
    const wholeMm = Math.round(earHeightMm);
    if (wholeMm >= leastMm && wholeMm <= mostMm) return { scale: { ...scale, earHeightMm } };
    return {
      fault: message(
        'scale.unlikelyHeight',
        'That makes the ear {wholeMm} mm tall, but real ears are {leastMm} to {mostMm} mm. Check the points, or size it another way.',
        { wholeMm, leastMm, mostMm },
      ),
    };
  } catch (error) {
    if (isInputError(error)) return { fault: reasonOf(error) };
    throw error;
  }
}

/** The method that the listener chose if it works, or else the best that the draft has. Every marked draft has one. */
export function scaleInUse(draft: EarDraft): DraftScale & { method: ScaleMethod } {
  const earlier = draft.givenScale?.way === 'earlier' ? 'earlier' : undefined;
  for (const method of [draft.scaleWay, earlier, 'card'] as const) {
    const { scale } = draftScale({ ...draft, scaleWay: method });
    if (method && scale) return { ...scale, method };
  }
  const { top, bottom } = marksOf(draft);
  return { ...averageEarScale(top, bottom), earHeightMm: AVERAGE_EAR_MM, method: 'average' };
}

/** The ear's height by a card that was found, unless the card is too steep or the ear impossible. */
export function cardHeightMm(corners: Quad, { top, bottom }: Pick<Marks, 'top' | 'bottom'>): number | undefined {
  const draft = { ...newDraft('left', new ArrayBuffer(0)), marks: [top, top, bottom], cardCorners: corners };
  return draftScale({ ...draft, scaleWay: 'card' }).scale?.earHeightMm;
}
