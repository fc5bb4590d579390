/** Holds a file's delays to what a head gives, once its directions are settled. */
import { type Message, message } from '../formats/message';
import { vectorFromSpherical } from '../geometry/direction';
import { type Cue, cuesOf, delayTrend, examined, levelTrend } from './cues';
import type { Hrir } from './hrir-set';
import { pairItdSeconds, phaseAgreement } from './itd';
import { directSound } from './measurement';
import { sphereShape, strayShare, USUAL_SIZE_SECONDS } from './stray-itds';

/** From a small child's head to the largest adult's, against the usual one. */
const HEAD_SIZES = [0.6, 1.35] as const;
/** Ears that sit unevenly on a head give up to half of this. */
const LARGEST_OFFSET_SECONDS = 80e-6;

const inverted = (hrir: Hrir): Hrir => ({ ...hrir, right: hrir.right.map((sample) => -sample) });

function hasInvertedEar(hrirs: Hrir[], sampleRateHz: number): boolean {
  const agreement = (hrir: Hrir) => phaseAgreement(directSound(hrir, sampleRateHz), sampleRateHz);
  const some = examined(hrirs).slice(0, 40);
  return some.filter((hrir) => agreement(inverted(hrir)) > agreement(hrir) + 0.05).length > 0.7 * some.length;
}

/** Ways in which programs get `Data.Delay` wrong, as the factor that undoes each. */
const extraFactors = (sampleRateHz: number) => [
  { factor: 0, note: message('measured.delaysTwice', 'The file gave each delay twice. It now counts once.') },
  {
    factor: -1,
    note: message('measured.nearerEarDelayed', 'The file delayed the nearer ear. The farther one is now the later.'),
  },
  {
    factor: sampleRateHz,
    note: message('measured.delaysInSeconds', 'The file gave its delays in seconds, not samples. They are read so.'),
  },
  {
    factor: sampleRateHz / 1000,
    note: message(
      'measured.delaysInMilliseconds',
      'The file gave its delays in milliseconds, not samples. They are read so.',
    ),
  },
];

function isOfHead(cues: Cue[], secondsOf?: (cue: Cue) => number): boolean {
  const { size, fit } = delayTrend(cues, secondsOf);
  return size > HEAD_SIZES[0] && size < HEAD_SIZES[1] && fit > 0.6;
}

export function withLikelyDelays(given: Hrir[], sampleRateHz: number): { hrirs: Hrir[]; notes: Message[] } {
  const notes: Message[] = [];
  let hrirs = given;
  if (hasInvertedEar(hrirs, sampleRateHz)) {
    notes.push(
      message('measured.polarity', 'One ear of the file was wired the wrong way round. Its polarity is set right.'),
    );
    hrirs = hrirs.map(inverted);
  }
  let cues = cuesOf(hrirs, sampleRateHz);
  const mend = (note: Message, extraSecondsOf: (hrir: Hrir) => number) => {
    notes.push(note);
    hrirs = hrirs.map((hrir) => ({ ...hrir, extraItdSeconds: extraSecondsOf(hrir) }));
    cues = cuesOf(hrirs, sampleRateHz);
  };

  // Only levels that follow the directions show that the delays are what is wrong.
  const lateralCount = cues.filter(({ vector }) => Math.abs(vector[1]) > 0.3).length;
  const isJudged = lateralCount >= 2 && levelTrend(cues).size > 0.2;
  if (isJudged && !isOfHead(cues) && strayShare(cues) > 0.3) {
    const cure = extraFactors(sampleRateHz).find(({ factor }) =>
      isOfHead(cues, (cue) => cue.itdSeconds + (factor - 1) * cue.extraItdSeconds),
    );
    if (cure) {
      mend(cure.note, (hrir) => cure.factor * hrir.extraItdSeconds);
    } else {
      const { size, spread } = delayTrend(cues);
      const fault =
        spread < 0.55 && size > -0.1
          ? message(
              'measured.noDelays',
              'The file has little or no delay between the ears. An average head’s are used.',
            )
          : size > HEAD_SIZES[1]
            ? message(
                'measured.longDelays',
                'The file has longer delays between the ears than any head, as if its sampling rate were wrong. An average head’s are used.',
              )
            : message(
                'measured.oddDelays',
                'The file has delays between the ears that do not follow its directions. An average head’s are used.',
              );
      mend(
        fault,
        (hrir) =>
          USUAL_SIZE_SECONDS * sphereShape({ vector: vectorFromSpherical(hrir) }) -
          pairItdSeconds(directSound(hrir, sampleRateHz), sampleRateHz),
      );
    }
  }

  const { offset, fit } = delayTrend(cues);
  if (fit > 0.9 && Math.abs(offset) > LARGEST_OFFSET_SECONDS) {
    const microseconds = Math.round(Math.abs(offset) * 1e5) * 10;
    const note =
      offset > 0
        ? message(
            'measured.leftLate',
            'The file’s left ear was {microseconds} µs late from every side. The sound is centred again.',
            { microseconds },
          )
        : message(
            'measured.rightLate',
            'The file’s right ear was {microseconds} µs late from every side. The sound is centred again.',
            { microseconds },
          );
    mend(note, (hrir) => hrir.extraItdSeconds - offset);
  }
  const strays = strayShare(cues);
  if (strays > 0 && strays < 0.5)
    notes.push(message('measured.strayDelays', 'Delays that no head would give are set right from their neighbours.'));
  return { hrirs, notes };
}
