/** Picks from a file the responses that describe one pair of ears, and says what was set right on the way. */

import { gainFromDb } from '../dsp/numbers';
import { innerProduct } from '../dsp/vectors';
import { InputError } from '../formats/input-error';
import { grouped, type Message, message } from '../formats/message';
import { vectorFromSpherical } from '../geometry/direction';
import { spreadOut } from './coverage';
import { withLikelyDelays } from './delays';
import type { Hrir, HrirFile } from './hrir-set';
import { LONGEST_ITD_MICROSECONDS, MOST_MEASURED_DIRECTIONS } from './measured-set';
import { peakOf } from './measurement';
import { likeliestReading } from './readings';

export interface UsableHrirs extends HrirFile {
  /** Whole sentences for the listener. */
  notes: Message[];
}

const SAME_DISTANCE_RATIO = 1.05;
/** With fewer directions at each distance and none repeated, the loudspeaker was simply moved by hand. */
const FEWEST_IN_A_SHELL = 20;
const OFF_CENTRE = 0.3;
/** No head shades one ear this much, even from a source that touches the other. */
const DEEPEST_SHADOW_DB = 55;
/** Below the file's loudest response. */
const FAINT_DB = 40;
/** The peak of noise over its RMS. */
const NOISE_CREST = 4.8;

const counted = (count: number) =>
  count === 1
    ? message('measured.oneDirection', '1 direction')
    : message('measured.directions', '{count} directions', { count: grouped(count) });

/** The farthest distance that has at least half as many directions as any other: loudspeakers are in the far field. */
function farShell(hrirs: Hrir[]): Hrir[] {
  const shells: Hrir[][] = [];
  for (const hrir of hrirs.toSorted((a, b) => b.distanceM - a.distanceM)) {
    const shell = shells.at(-1);
    if (shell && shell[shell.length - 1].distanceM < SAME_DISTANCE_RATIO * hrir.distanceM) shell.push(hrir);
    else shells.push([hrir]);
  }
  const most = shells.reduce((count, shell) => Math.max(count, shell.length), 0);
  if (most < FEWEST_IN_A_SHELL && spreadOut(hrirs, vectorFromSpherical).length === hrirs.length) return hrirs;
  const chosen = new Set(shells.find((shell) => 2 * shell.length >= most));
  return hrirs.filter((hrir) => chosen.has(hrir));
}

/** A response has most of its energy in a short burst; dither and hiss have theirs throughout. */
function isNoise(samples: Float32Array): boolean {
  return peakOf(samples) ** 2 < (NOISE_CREST ** 2 * innerProduct(samples, samples)) / samples.length;
}

/** Returns a function that leaves out each direction with an ear that holds nothing, or only noise. */
function audibleIn(file: HrirFile): (hrirs: Hrir[]) => Hrir[] {
  const loudest = file.hrirs.reduce((peak, { left, right }) => Math.max(peak, peakOf(left), peakOf(right)), 0);
  const isSilent = (ear: Float32Array, other: Float32Array) => {
    const peak = peakOf(ear);
    if (peak <= peakOf(other) * gainFromDb(-DEEPEST_SHADOW_DB)) return true;
    return peak < loudest * gainFromDb(-FAINT_DB) && isNoise(ear);
  };
  return (hrirs) => hrirs.filter(({ left, right }) => !isSilent(left, right) && !isSilent(right, left));
}

export function usableHrirs(file: HrirFile): UsableHrirs {
  const { convention, sampleRateHz } = file;
  const refuse = (fault: Message) =>
    new InputError(message('measured.unusable', '{fault} Choose a file of measured ears.', { fault }));
  const audible = audibleIn(file);
  const sounding = audible(file.hrirs);
  if (sounding.length === 0)
    throw refuse(message('measured.silent', 'This {convention} file is silent in one ear or both.', { convention }));
  const isDiotic = ({ left, right, extraItdSeconds }: Hrir) =>
    extraItdSeconds === 0 && left.every((sample, index) => sample === right[index]);
  if (sounding.some((hrir) => Math.abs(vectorFromSpherical(hrir)[1]) > OFF_CENTRE) && sounding.every(isDiotic)) {
    throw refuse(
      message(
        'measured.testPattern',
        'This {convention} file is a test pattern: both ears get the same sound from every side.',
        { convention },
      ),
    );
  }

  const reading = likeliestReading(file, audible);
  const notes =
    reading.silentCount > 0
      ? [
          message('measured.leftOutSilent', 'Left out as silent: {directions}.', {
            directions: counted(reading.silentCount),
          }),
        ]
      : [];
  let { hrirs } = reading;
  const keep = (kept: Hrir[], note: (droppedCount: number) => Message) => {
    if (kept.length < hrirs.length) notes.push(note(hrirs.length - kept.length));
    hrirs = kept;
  };

  const possible = hrirs.filter((hrir) => Math.abs(hrir.extraItdSeconds) * 1e6 <= LONGEST_ITD_MICROSECONDS);
  if (possible.length < 0.9 * hrirs.length) {
    throw refuse(
      message(
        'measured.impossibleDelays',
        'This {convention} file delays one ear by more than {milliseconds} ms against the other, which no head does.',
        { convention, milliseconds: LONGEST_ITD_MICROSECONDS / 1000 },
      ),
    );
  }
  keep(possible, (count) =>
    message('measured.leftOutDelayed', 'Left out for an impossible delay: {directions}.', {
      directions: counted(count),
    }),
  );

  const shell = farShell(hrirs);
  keep(shell, () =>
    message('measured.severalDistances', 'The file has several distances. The one at {metres} m is used.', {
      metres: Number(shell[0].distanceM.toFixed(2)),
    }),
  );
  const spread = spreadOut(hrirs, vectorFromSpherical, MOST_MEASURED_DIRECTIONS);
  keep(spread, (count) =>
    spread.length < MOST_MEASURED_DIRECTIONS
      ? message('measured.leftOutRepeats', 'Left out as repeats: {directions}.', { directions: counted(count) })
      : message('measured.thinned', 'An even choice of {count} directions is kept.', { count: grouped(spread.length) }),
  );

  const timed = withLikelyDelays(hrirs, sampleRateHz);
  return { convention, sampleRateHz, hrirs: timed.hrirs, notes: [...notes, ...reading.notes, ...timed.notes] };
}
