/** Which step a walkthrough has reached. */
import type { Trial } from '../tuning/trials';
import { type Chirps, highestSearch } from './highest';
import { type SideSound, type SidesFault, sideSounds, sidesFault } from './sides';
import type { Answer, Walkthrough } from './walkthrough';

/** The profile is saved after each round of this many trials, and the listener may stop after the first. */
export const ROUND_TRIALS = 10;
export const HEIGHT_TRIALS = 4 * ROUND_TRIALS;

export type Step =
  | { name: 'level' | 'verdict' | 'done' }
  | { name: 'sides'; sound: SideSound; index: number; count: number }
  | { name: 'sides-fault'; fault: SidesFault }
  | { name: 'highest'; chirps: Chirps; index: number }
  | { name: 'height'; index: number; count: number };

export function answersTo<Name extends Answer['to']>({ answers }: Walkthrough, name: Name) {
  return answers.filter((answer): answer is Answer & { to: Name } => answer.to === name);
}

/** Version 1 began it, with the promise that nothing changes until the listener chooses. */
const asksToKeep = ({ kind }: Walkthrough) => kind === undefined;
export const trialsWanted = ({ kind }: Walkthrough) => (kind === 'sharpen' ? ROUND_TRIALS : HEIGHT_TRIALS);
export const onlyEarOf = (walkthrough: Walkthrough) => answersTo(walkthrough, 'sides-fault').at(-1)?.onlyEar;

function sidesStep(walkthrough: Walkthrough): Step | undefined {
  if (onlyEarOf(walkthrough)) return undefined;
  const attempt = answersTo(walkthrough, 'sides-fault').length;
  const sounds = sideSounds(walkthrough.seed, attempt, asksToKeep(walkthrough));
  const heard = answersTo(walkthrough, 'sides')
    .slice(attempt * sounds.length)
    .map((answer) => answer.heard);
  const index = heard.length;
  if (index < sounds.length) return { name: 'sides', sound: sounds[index], index, count: sounds.length };
  const fault = sidesFault(sounds, heard);
  return fault && { name: 'sides-fault', fault };
}

export function searchOf(walkthrough: Walkthrough) {
  const counts = answersTo(walkthrough, 'highest').map((answer) => answer.count);
  return highestSearch(walkthrough.seed, counts);
}

/** It ends the first round, which can be read in its light afterwards. Earlier releases asked before the first trial. */
function highestStep(walkthrough: Walkthrough): Step | undefined {
  const index = answersTo(walkthrough, 'highest').length;
  if (index === 0 && answersTo(walkthrough, 'height').length < ROUND_TRIALS) return undefined;
  const chirps = searchOf(walkthrough);
  return 'topHz' in chirps ? { name: 'highest', chirps, index } : undefined;
}

function heightStep(walkthrough: Walkthrough): Step | undefined {
  const given = answersTo(walkthrough, 'height');
  const count = trialsWanted(walkthrough);
  if (given.length >= count || given.some((answer) => answer.trial === null)) return undefined;
  return { name: 'height', index: given.length, count };
}

const choiceOf = (walkthrough: Walkthrough) => answersTo(walkthrough, 'verdict').at(-1)?.keep ?? undefined;

export function stepOf(walkthrough: Walkthrough): Step {
  const levelStep = answersTo(walkthrough, 'level').length === 0 ? ({ name: 'level' } as const) : undefined;
  const checkStep = () => levelStep ?? sidesStep(walkthrough) ?? highestStep(walkthrough);
  return (
    (walkthrough.kind === 'sharpen' ? undefined : checkStep()) ??
    heightStep(walkthrough) ?? { name: asksToKeep(walkthrough) && !choiceOf(walkthrough) ? 'verdict' : 'done' }
  );
}

/** This walkthrough's own, without those of earlier ones. */
export function heightTrialsOf(walkthrough: Walkthrough): Trial[] {
  return answersTo(walkthrough, 'height').flatMap((answer) => answer.trial ?? []);
}

/** How many of this walkthrough's trials the profile should hold by now. */
export function savedCountOf(walkthrough: Walkthrough): number {
  const count = heightTrialsOf(walkthrough).length;
  if (asksToKeep(walkthrough)) return choiceOf(walkthrough) === 'tuned' ? count : 0;
  const { name } = stepOf(walkthrough);
  if (name === 'highest') return 0;
  return name === 'done' ? count : count - (count % ROUND_TRIALS);
}

/** An answer to anything but the present step, such as the second half of a double tap, changes nothing. */
export function withAnswer(walkthrough: Walkthrough, answer: Answer): Walkthrough {
  if (answer.to !== stepOf(walkthrough).name) return walkthrough;
  return { ...walkthrough, answers: [...walkthrough.answers, answer] };
}

/** Goes back to the last question that is still asked, past any that only an earlier release had. */
export function withoutLastAnswer(walkthrough: Walkthrough): Walkthrough {
  const shorter = { ...walkthrough, answers: walkthrough.answers.slice(0, -1) };
  const last = walkthrough.answers.at(-1);
  return !last || stepOf(shorter).name === last.to ? shorter : withoutLastAnswer(shorter);
}
