import { signal } from '@preact/signals';
import { messageSW, Workbox } from 'workbox-window';
import { logError, logged } from '../errors/log';

const CHECK_EVERY_MS = 3_600_000;

export const offlineState = signal<'preparing' | 'ready' | 'unavailable'>('preparing');

/** `onWaiting` gets a function that switches to the new release and reloads, or gives false while other tabs are open. */
export async function registerServiceWorker(onWaiting: (takeOver: () => Promise<boolean>) => void): Promise<void> {
  try {
    const workbox = new Workbox('./sw.js');
    let isTakingOver = false;
    workbox.addEventListener('controlling', () => isTakingOver && location.reload());
    workbox.addEventListener('redundant', () => {
      if (offlineState.value === 'preparing') offlineState.value = 'unavailable';
    });
    const registration = await workbox.register();
    if (!registration) throw new Error('Service workers are turned off.');

    async function takeOver(): Promise<boolean> {
      const waiting = registration?.waiting;
      if (!waiting || !navigator.serviceWorker.controller) location.reload();
      isTakingOver = true;
      isTakingOver = !waiting || (await messageSW(waiting, { type: 'take-over' }));
      return isTakingOver;
    }
    // Workbox stops watching after one update that it did not start itself, and a music app stays open for days.
    const offerIfWaiting = () => registration.waiting && registration.active && onWaiting(takeOver);
    const watchInstalling = () => registration.installing?.addEventListener('statechange', offerIfWaiting);
    registration.addEventListener('updatefound', watchInstalling);
    watchInstalling();
    offerIfWaiting();

    let checkedAt = Date.now();
    document.addEventListener('visibilitychange', () => {
      if (document.hidden || Date.now() - checkedAt < CHECK_EVERY_MS) return;
      checkedAt = Date.now();
      registration.update().catch(logged('looking for an update'));
    });
    await navigator.serviceWorker.ready;
    offlineState.value = 'ready';
  } catch (error) {
    // Plain HTTP, a certificate that is not trusted, or a private window.
    logError('registering the service worker', error);
    offlineState.value = 'unavailable';
  }
}
