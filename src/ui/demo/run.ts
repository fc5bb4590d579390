/** The demo's steps, and the sound that belongs to each. Whatever a step starts, the next step or leaving ends. */
import { signal } from '@preact/signals';
import { mode } from '../../platform/audio/sound';
import { playLeftOnly, walk } from '../../platform/audio/walk';
import { logged } from '../../platform/errors/log';
import { demoWav } from '../../platform/player/demo';
import { currentTrack, player } from '../../platform/player/now-playing';
import { BUILT_IN_TRACK } from '../../platform/player/open-deck';
import { messageOf } from '../kit';
import { navigate, place } from '../routes/router';
import { routes } from '../routes/routes';

export type Cause = 'headphones' | 'sides' | 'swapped' | 'mono' | 'spatial' | 'room';
export type Step = 'ready' | 'walk' | 'music' | 'install' | Cause;

export const step = signal<Step>('ready');
export const azimuthDeg = signal(0);
export const failure = signal<string>();

let stepping: AbortController | undefined;

function fail(error: unknown): void {
  goTo('ready');
  failure.value = messageOf(error);
}

/** Only once the walk sounds, as it would compete with its start. A failure is told when it is played. */
function makePiece(): void {
  if ((currentTrack.peek() ?? BUILT_IN_TRACK) === BUILT_IN_TRACK) demoWav().catch(logged('making the built-in piece'));
}

async function walkThenPlay(signal: AbortSignal): Promise<void> {
  // A hidden page's timers are too slow to move the sound, and music must not start in a pocket.
  document.addEventListener('visibilitychange', () => document.hidden && goTo('ready'), { signal });
  const walking = walk(makePiece, (deg) => (azimuthDeg.value = deg), signal);
  player.unlockSound();
  await walking;
  if (!signal.aborted) goTo('music');
}

/** Call inside a tap, unless the step is silent. */
export function goTo(next: Step): void {
  if (step.peek() === 'music') mode.value = 'personal';
  stepping?.abort();
  stepping = new AbortController();
  const { signal } = stepping;
  failure.value = undefined;
  step.value = next;
  if (next === 'ready') return;

  const openedAt = place.peek();
  signal.addEventListener(
    'abort',
    place.subscribe((now) => now !== openedAt && goTo('ready')),
  );
  if (next === 'install') return;
  if (next === 'music') {
    mode.value = 'personal';
    player.play();
    return;
  }
  player.pause();
  const sounding = next === 'walk' ? walkThenPlay(signal) : next === 'sides' ? playLeftOnly() : undefined;
  sounding?.catch((error) => signal.aborted || fail(error));
}

/** From another screen, inside a tap. */
export function startDemo(): void {
  navigate(routes.demo());
  goTo('walk');
}
