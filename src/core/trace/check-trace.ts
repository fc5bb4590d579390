/** The guards are wide: they pass real tracings with their hooks and jitter, and stop what cannot be an ear. */

import { mean } from '../dsp/numbers';
import { InputError } from '../formats/input-error';
import { type Message, message } from '../formats/message';
import { lengthsAlong } from '../geometry/points';
import { largestLoopArea, type Point, thinned } from '../geometry/polyline';
import { CONTOURS, type ContourName, type EarTrace } from './trace';
import { contourDistances, contourInMm, type EarFrame } from './traced-tracks';

/** Of the mean distance from the canal: from a small child's ear to well past the largest adult's. */
const MEAN_DISTANCE_LIMITS_MM: Record<ContourName, [number, number]> = {
  helix: [18, 50],
  antihelix: [9, 40],
  concha: [5, 32],
};
const NEAREST_MM = 2;
const FARTHEST_MM = 70;
const LEAST_SPAN_DEG = 50;
const LONGEST_LINE_MM = 400;
const TREMOR_MM = 1;
const LARGEST_SLIP_MM2 = 6;
const OVERLAP_MM = 1;
const MOST_OVERLAP_SHARE = 0.4;

interface TraceFault {
  contour: ContourName;
  /** What the listener should go back to. */
  mend: 'line' | 'scale' | 'side';
  message: Message;
}

/** As the subject of a sentence, with the name that the line has in a trace file. */
const SUBJECTS: Record<ContourName, Message> = {
  helix: message('trace.theHelix', 'The outer rim (helix)'),
  antihelix: message('trace.theAntihelix', 'The ridge (antihelix)'),
  concha: message('trace.theConcha', 'The bowl (concha)'),
};

export function contourFault(frame: EarFrame, contour: ContourName, points: Point[]): TraceFault | undefined {
  const fault = (mend: TraceFault['mend'], text: Message) => ({ contour, mend, message: text });
  const line = SUBJECTS[contour];
  const lineMm = contourInMm(frame, points);
  const { polarsDeg, distancesMm } = contourDistances(frame, points);
  const inFront = lineMm.filter(([behindMm]) => behindMm < 0).length > lineMm.length * 0.6;
  const mirrored: EarFrame = { ...frame, side: frame.side === 'left' ? 'right' : 'left' };
  if (inFront && contourDistances(mirrored, points).polarsDeg.length > Math.max(polarsDeg.length, LEAST_SPAN_DEG)) {
    return fault(
      'side',
      frame.side === 'left'
        ? message(
            'trace.inFrontOfLeft',
            '{line} lies in front of the canal of a left ear. Check which ear it is, and whether the photo is mirrored.',
            { line },
          )
        : message(
            'trace.inFrontOfRight',
            '{line} lies in front of the canal of a right ear. Check which ear it is, and whether the photo is mirrored.',
            { line },
          ),
    );
  }
  if (points.length < 3 || polarsDeg.length < LEAST_SPAN_DEG) {
    return fault(
      'line',
      message('trace.tooShort', '{line} is too short. Trace it from above the canal, round the back, to below it.', {
        line,
      }),
    );
  }
  const meanMm = mean(distancesMm);
  const [leastMm, mostMm] = MEAN_DISTANCE_LIMITS_MM[contour];
  if (!(meanMm >= leastMm && meanMm <= mostMm)) {
    return fault(
      'scale',
      message(
        'trace.wrongDistance',
        '{line} is {distanceMm} mm from the canal, but on a real ear it is {leastMm} to {mostMm} mm away. Check the scale, the canal and the line.',
        { line, distanceMm: Number(meanMm.toPrecision(3)), leastMm, mostMm },
      ),
    );
  }
  if (Math.min(...distancesMm) < NEAREST_MM) {
    return fault(
      'line',
      message('trace.throughCanal', '{line} runs through the canal. Move the line or the canal point.', { line }),
    );
  }
  if (lineMm.some((point) => Math.hypot(...point) > FARTHEST_MM)) {
    return fault(
      'line',
      message('trace.offEar', '{line} strays more than {farthestMm} mm from the canal, off the ear. Trace it again.', {
        line,
        farthestMm: FARTHEST_MM,
      }),
    );
  }
  const steadied = thinned(lineMm, TREMOR_MM);
  if (lengthsAlong(steadied)[steadied.length - 1] > LONGEST_LINE_MM) {
    return fault(
      'line',
      message('trace.wavers', '{line} goes back and forth too much. Trace it again in one smooth line.', { line }),
    );
  }
  if (largestLoopArea(steadied) > LARGEST_SLIP_MM2) {
    return fault('line', message('trace.loops', '{line} crosses itself. Trace it again in one smooth line.', { line }));
  }
}

/** Neighbouring contours may touch or cross for a stretch, as they do where the ridge meets the bowl. */
export function orderFault(
  trace: EarFrame & Record<ContourName, Point[]>,
  outer: ContourName,
  inner: ContourName,
): TraceFault | undefined {
  const outside = contourDistances(trace, trace[outer]);
  const inside = contourDistances(trace, trace[inner]);
  const gapsMm = inside.polarsDeg
    .map((polarDeg, index) => outside.distancesMm[polarDeg - outside.polarsDeg[0]] - inside.distancesMm[index])
    .filter(Number.isFinite);
  if (gapsMm.filter((gapMm) => gapMm < -OVERLAP_MM).length <= gapsMm.length * MOST_OVERLAP_SHARE) return;
  return {
    contour: inner,
    mend: 'line',
    message:
      outer === 'helix'
        ? message(
            'trace.outsideHelix',
            "{line} lies outside the outer rim (helix), which no ear's does. Trace it nearer the canal.",
            { line: SUBJECTS[inner] },
          )
        : message(
            'trace.outsideAntihelix',
            "{line} lies outside the ridge (antihelix), which no ear's does. Trace it nearer the canal.",
            { line: SUBJECTS[inner] },
          ),
  };
}

/** The first thing wrong with a trace, outermost contour first. */
export function traceFault(trace: EarTrace): TraceFault | undefined {
  for (const name of CONTOURS) {
    const fault = contourFault(trace, name, trace[name]);
    if (fault) return fault;
  }
  return orderFault(trace, 'helix', 'antihelix') ?? orderFault(trace, 'antihelix', 'concha');
}

/** Returns the trace, or throws an InputError if it is too short, crosses itself or implies an impossible ear. */
export function checkTrace(trace: EarTrace): EarTrace {
  const fault = traceFault(trace);
  if (fault) throw new InputError(fault.message);
  return trace;
}
