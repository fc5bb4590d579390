/** The words for what a profile really uses. */

import { type InUse, inUse, isHeard, type Part } from '../../core/profile/in-use';
import type { Profile } from '../../core/profile/profile';
import { plural, t } from '../../platform/language/words';

/** A file may leave the name empty. */
export const nameOf = ({ name }: Profile): string => name.trim() || t('Unnamed');

/** What a profile's sound rests on, in a few words. */
export function summaryOf(profile: Profile): string {
  const { basis, measured, photo, answers, headSize, width, trims } = inUse(profile);
  const parts = [
    basis === 'classic' && t('Classic'),
    isHeard(measured) && plural(measured.count, '{count} measured direction', '{count} measured directions'),
    isHeard(photo) && plural(photo.count, '{count} traced ear', '{count} traced ears'),
    isHeard(answers) && plural(answers.count, '{count} answer', '{count} answers'),
    isHeard(headSize) && t('Head size'),
    [width, trims].some(isHeard) && t('Adjusted by hand'),
  ];
  return parts.filter(Boolean).join(' · ') || t('The average ear, so far');
}

/** Each says no more than simulated listeners gained from that evidence. */
export const gainTexts = (): Record<InUse['basis'], [title: string, text: string]> => ({
  classic: [t('The 2011 research model'), t('You will hear left and right, but not front from back.')],
  measured: [t('Your own ears, measured'), t('This is the closest to real loudspeakers.')],
  tuned: [
    t('Tuned to how you hear'),
    t('Sounds ahead should stay ahead more often, and sit nearer their true height.'),
  ],
  photo: [t('Fitted to your ears’ shape'), t('Front, back and height should be a little clearer.')],
  average: [t('An average ear, so far'), t('Make it yours, and front, back and height get clearer.')],
});

/** Why a part that is held counts for little or nothing. Empty if it counts in full. */
export function limitOf(used: InUse, part: Part, { model }: Profile): string {
  if (part.effect === 'none' || part.effect === 'full') return '';
  if (part.effect === 'slight') {
    return used.basis === 'measured'
      ? t('Only fills gaps in the measurements.')
      : t('They look like guesses, and count for little.');
  }
  if (part === used.headSize && used.width.effect === 'full') return t('Not used: the width that you set replaces it.');
  if (model === 'classic') return t('Not used by the Classic model.');
  if (model === 'measured') return t('Not used by the Measured model.');
  return used.basis === 'measured' && part.count > 0
    ? t('Not used beside these measurements.')
    : t('Every answer was “Can’t tell”, so nothing changed.');
}
