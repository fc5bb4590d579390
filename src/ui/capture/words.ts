import { otherSide } from '../../core/vision/draft';
import type { Advice, Guidance } from '../../core/vision/turn-guide';

const WORDS: Record<Exclude<Advice, 'turn' | 'otherWay' | 'otherEar'>, string> = {
  face: 'Face the phone.',
  noFace: 'Face the phone.',
  dark: 'It is too dark. Find more light.',
  closer: 'Bring the phone closer.',
  further: 'Move the phone further away.',
  centre: 'Bring your face to the middle.',
  straight: 'Look straight at the phone.',
  chinUp: 'Lift your chin, or lower the phone.',
  chinDown: 'Lower your chin, or raise the phone.',
  level: 'Keep your head level.',
  hold: 'Good. Hold it there.',
  slower: 'More slowly.',
  keepTurning: 'A little further.',
  lost: 'Your face left the picture. Face the phone again.',
  stop: 'Stop. Hold still.',
  noEar: 'Your ear does not show. Uncover it, or turn further.',
  covered: 'Something covers your ear. Move it aside.',
  small: 'Your ear looks small. Bring the phone closer.',
  blurred: 'The picture is blurred. Hold still.',
  card: 'Hold the card flat on your cheek, blank side out.',
  steady: 'Good. Hold still.',
};

/** Shown and spoken alike. */
export function wordsFor({ advice, side }: Pick<Guidance, 'advice' | 'side'>): string {
  if (advice === 'turn') return `Turn your head slowly to the ${otherSide(side)}.`;
  if (advice === 'otherWay' || advice === 'otherEar') return `The other way: turn to the ${otherSide(side)}.`;
  return WORDS[advice];
}
