import type { Advice, Guidance } from '../../core/vision/turn-guide';
import { t } from '../../platform/language/words';

const WORDS: Record<Exclude<Advice, 'turn' | 'otherWay' | 'otherEar'>, string> = {
  face: t('Face the phone.'),
  noFace: t('Face the phone.'),
  dark: t('It is too dark. Find more light.'),
  closer: t('Bring the phone closer.'),
  further: t('Move the phone further away.'),
  centre: t('Bring your face to the middle.'),
  straight: t('Look straight at the phone.'),
  chinUp: t('Lift your chin, or lower the phone.'),
  chinDown: t('Lower your chin, or raise the phone.'),
  level: t('Keep your head level.'),
  hold: t('Good. Hold it there.'),
  slower: t('More slowly.'),
  keepTurning: t('A little further.'),
  lost: t('Your face left the picture. Face the phone again.'),
  stop: t('Stop. Hold still.'),
  noEar: t('Your ear does not show. Uncover it, or turn further.'),
  covered: t('Something covers your ear. Move it aside.'),
  small: t('Your ear looks small. Bring the phone closer.'),
  blurred: t('The picture is blurred. Hold still.'),
  card: t('Hold the card flat on your cheek, blank side out.'),
  steady: t('Good. Hold still.'),
};

/** Shown and spoken alike. */
export function wordsFor({ advice, side }: Pick<Guidance, 'advice' | 'side'>): string {
  if (advice === 'turn')
    return side === 'left' ? t('Turn your head slowly to the right.') : t('Turn your head slowly to the left.');
  if (advice === 'otherWay' || advice === 'otherEar') {
    return side === 'left' ? t('The other way: turn to the right.') : t('The other way: turn to the left.');
  }
  return WORDS[advice];
}
