/** A new release waits until the listener asks for it, and is not even offered while something holds it back. */
import { computed, signal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import { takeHold } from '../../platform/audio/holds';

const holdCount = signal(0);

/** Set once a release is waiting: it switches to that release and reloads, or gives false if other tabs are open. */
export const waitingUpdate = signal<() => Promise<boolean>>();

export const offeredUpdate = computed(() => (holdCount.value === 0 ? waitingUpdate.value : undefined));

/** Returns the function that lets go. */
export function holdUpdates(): () => void {
  return takeHold(holdCount);
}

export function useHoldUpdates(): void {
  useEffect(holdUpdates, []);
}
