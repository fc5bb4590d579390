/** Where a file's sources are. What it says is believed unless its own sound contradicts it. */

import { InputError } from '../formats/input-error';
import { type Message, message } from '../formats/message';
import { sphericalFromVector, type Vector, vectorFromSpherical } from '../geometry/direction';
import { cuesOf, delayTrend, frontness, levelTrend, upness } from './cues';
import type { Hrir, HrirFile } from './hrir-set';

/** Real sets reach 0.9 or more. */
const GOOD_FIT = 0.85;
const CLEARLY_BETTER = 0.12;
const NO_FIT = 0.35;
const REVERSED = -0.3;
/** A cue that varies less than this, against a usual head's, is absent. */
const LEAST_SPREAD = 0.2;

export function movedHrirs(hrirs: Hrir[], move: (vector: Vector) => Vector): Hrir[] {
  return hrirs.map((hrir) => ({ ...hrir, ...sphericalFromVector(move(vectorFromSpherical(hrir))) }));
}

function assessed(hrirs: Hrir[], sampleRateHz: number) {
  const cues = cuesOf(hrirs, sampleRateHz);
  const [delay, level] = [delayTrend(cues), levelTrend(cues)];
  const present = [delay, level].filter(({ spread }) => spread > LEAST_SPREAD);
  const fit = Math.max(...(present.length > 0 ? present : [delay, level]).map((trend) => trend.fit));
  // Unequal microphones move only the offset, so they cannot make the far ear the louder on both sides.
  const isMirrored = level.fit > 0.5 && level.size < -0.2;
  return { hrirs, fit, level, isMirrored, front: frontness(cues), up: upness(cues) };
}

/** `audible` leaves out the silent directions. The notes say what was set right. */
export function likeliestReading(
  file: HrirFile,
  audible: (hrirs: Hrir[]) => Hrir[],
): { hrirs: Hrir[]; silentCount: number; notes: Message[] } {
  const { sampleRateHz, readings = [], hasAxes } = file;
  const stated = { ...assessed(audible(file.hrirs), sampleRateHz), note: undefined as Message | undefined };
  const others = (stated.fit < GOOD_FIT ? readings : [])
    .map(({ note, read }) => ({ ...assessed(audible(read()), sampleRateHz), note }))
    .filter(({ hrirs, fit }) => hrirs.length > 1 && fit > GOOD_FIT && fit > stated.fit + CLEARLY_BETTER);
  // Two readings may agree on left and right, and then the pinna decides.
  const merit = ({ fit, front, up, isMirrored }: typeof stated) =>
    fit + 0.03 * Math.min(1, hasAxes ? up : front) - (isMirrored ? 0.005 : 0);
  const [best = stated] = others.sort((a, b) => merit(b) - merit(a));
  if (best.fit < NO_FIT && best.level.spread > LEAST_SPREAD && best.hrirs.length >= 4) {
    throw new InputError(
      hasAxes
        ? message(
            'measured.wrongPositions',
            'In this {convention} file, the ear that is earlier and louder is not the one nearer the source, so its positions do not belong to its responses. Save it again from the program that made it.',
            { convention: file.convention },
          )
        : message(
            'measured.unknownOrder',
            'In this {convention} file, the ear that is earlier and louder is not the one nearer the source, so its channels are in an order that Auricle does not know. Save it again from the program that made it.',
            { convention: file.convention },
          ),
    );
  }

  const notes = best.note ? [best.note] : [];
  if (hasAxes && best !== stated && best.front === 0)
    notes.push(message('measured.frontUnknown', 'Its sound does not tell front from back: listen.'));
  const isBackwards = hasAxes && best.front < REVERSED;
  let { hrirs } = best;
  if (isBackwards) {
    if (best === stated)
      notes.push(
        message('measured.backwards', 'The file had front and back exchanged. They are now the right way round.'),
      );
    hrirs = movedHrirs(hrirs, ([x, y, z]) => [-x, y, z]);
  }
  if (best.isMirrored && hasAxes && (isBackwards || best !== stated)) {
    hrirs = movedHrirs(hrirs, ([x, y, z]) => [x, -y, z]);
  } else if (best.isMirrored) {
    notes.push(
      message('measured.swapped', 'The file had its left and right ears swapped. They are now the right way round.'),
    );
    hrirs = hrirs.map((hrir) => ({
      ...hrir,
      left: hrir.right,
      right: hrir.left,
      extraItdSeconds: -hrir.extraItdSeconds,
    }));
  }
  if (best.up < REVERSED) {
    notes.push(message('measured.upsideDown', 'The file was upside down. It is now the right way up.'));
    hrirs = movedHrirs(hrirs, ([x, y, z]) => [x, y, -z]);
  }
  return { hrirs, silentCount: file.hrirs.length - hrirs.length, notes };
}
