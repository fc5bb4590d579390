/** How loud everything is. The engine hands these to core/scene/gains.ts, which keeps them from rising suddenly. */
import { batch, computed, signal } from '@preact/signals';
import { numberBetween } from '../../core/formats/json';
import type { GainChanges } from '../../core/scene/gains';
import { defineSetting } from '../storage/settings';

const stored = defineSetting('volume', numberBetween(0, 1), 1);

/** The slider's place. Half way is 12 dB down. */
export const volume = computed(() => stored.value);
export const volumeGain = computed(() => volume.value ** 2);
export const isMuted = signal(false);

/** On the page's clock, which outlives a context. */
const fade = signal<{ fromMs: number; toMs: number }>();
let controlledPlace: number | undefined;

/** For the volume control alone, since only this is heard at once. A change from storage rises slowly. */
export function setVolume(place: number): void {
  controlledPlace = place;
  batch(() => {
    isMuted.value = false;
    stored.set(place);
  });
}

/** Takes all music down to silence, and holds it there until the returned function is called. */
export function fadeOut(seconds: number): () => void {
  const fromMs = performance.now();
  const own = { fromMs, toMs: fromMs + Math.max(1, 1000 * seconds) };
  fade.value = own;
  return () => {
    if (fade.peek() === own) fade.value = undefined;
  };
}

/** Reading it in an effect subscribes to it. A fade goes to the audio thread whole, as a hidden page's timers are slow. */
export function takeVolume(): GainChanges {
  const isByControl = controlledPlace === volume.value;
  controlledPlace = undefined;
  const secondsUntil = (ms: number) => (ms - performance.now()) / 1000;
  return {
    volume: { gain: volumeGain.value, isByControl },
    isMuted: isMuted.value,
    fade: fade.value
      ? { fromSeconds: secondsUntil(fade.value.fromMs), toSeconds: secondsUntil(fade.value.toMs) }
      : null,
  };
}
