/** All that the first screen needs of the player, which is loaded just after it. */
import { demoWav } from '../../audio/demo';
import { mode } from '../../audio/listening';
import { currentTrack, isPaused } from '../../audio/now-playing';
import { BUILT_IN_TRACK } from '../../audio/open-deck';
import { playMusic } from '../../audio/player';

export { demoWav, isPaused, mode };

export const hasOwnTrack = (): boolean => (currentTrack.value ?? BUILT_IN_TRACK) !== BUILT_IN_TRACK;

/** An empty queue plays the built-in piece. */
export function play(): void {
  mode.value = 'personal';
  playMusic();
}
