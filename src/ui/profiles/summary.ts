/** The words for what a profile really uses. */
import { type InUse, inUse, isHeard, type Part } from '../../core/profile/in-use';
import type { Profile } from '../../core/profile/profile';
import { countOf } from '../kit/words';

/** A file may leave the name empty. */
export const nameOf = ({ name }: Profile): string => name.trim() || 'Unnamed';

/** What a profile's sound rests on, in a few words. */
export function summaryOf(profile: Profile): string {
  const { basis, measured, photo, answers, headSize, width, trims } = inUse(profile);
  const parts = [
    basis === 'classic' && 'Classic',
    isHeard(measured) && countOf(measured.count, 'measured direction'),
    isHeard(photo) && countOf(photo.count, 'traced ear'),
    isHeard(answers) && countOf(answers.count, 'answer'),
    isHeard(headSize) && 'head size',
    [width, trims].some(isHeard) && 'adjusted by hand',
  ];
  const text = parts.filter(Boolean).join(' · ') || 'The average ear, so far';
  return text[0].toUpperCase() + text.slice(1);
}

/** Each says no more than simulated listeners gained from that evidence. */
export const GAINS: Record<InUse['basis'], [title: string, text: string]> = {
  classic: ['The 2011 research model', 'You will hear left and right, but not front from back.'],
  measured: ['Your own ears, measured', 'This is the closest to real loudspeakers.'],
  tuned: ['Tuned to how you hear', 'Sounds ahead should stay ahead more often, and sit nearer their true height.'],
  photo: ['Fitted to your ears’ shape', 'Front, back and height should be a little clearer.'],
  average: ['An average ear, so far', 'Make it yours, and front, back and height get clearer.'],
};

/** Why a part that is held counts for little or nothing. Empty if it counts in full. */
export function limitOf(used: InUse, part: Part, { model }: Profile): string {
  if (part.effect === 'none' || part.effect === 'full') return '';
  if (part.effect === 'slight') {
    return used.basis === 'measured'
      ? 'Only fills gaps in the measurements.'
      : 'They look like guesses, and count for little.';
  }
  if (part === used.headSize && used.width.effect === 'full') return 'Not used: the width that you set replaces it.';
  if (model !== 'personal') return `Not used by the ${model === 'classic' ? 'Classic' : 'Measured'} model.`;
  return used.basis === 'measured' && part.count > 0
    ? 'Not used beside these measurements.'
    : 'Every answer was “Can’t tell”, so nothing changed.';
}
