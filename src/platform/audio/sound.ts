/** Keeps the engine fed with the active profile and the listener's settings. */

import { computed, effect, signal } from '@preact/signals';
import { newProfile, type Profile } from '../../core/profile/profile';
import type { Room } from '../../core/scene/rooms';
import { DEFAULT_SOUND, type Mode, type SoundSettings, soundSettingsSchema } from '../../core/scene/settings';
import { logged } from '../errors/log';
import { activeProfile } from '../storage/profiles';
import { openRooms, ownRooms } from '../storage/rooms';
import { defineSetting } from '../storage/settings';
import { hrtfSetFor } from '../workers/model';
import { deriveInWorker } from '../workers/rooms';
import { engine } from './engine';
import { auditionedProfile, wornEq } from './headphones';
import { keepHrtfSet, keptHrtfSetFor } from './kept-hrtf-set';
import { lastRateHz, noteRate } from './last-rate';

export const soundSettings = defineSetting('sound', soundSettingsSchema, DEFAULT_SOUND);

/** For comparing, so it is not stored: every page load starts with the listener's own ears. */
export const mode = signal<Mode>('personal');

/** Heard in place of the stored settings, while the listener tries a room. */
export const auditionedSound = signal<Partial<SoundSettings>>();

export { auditionedProfile };

const profileToHear = () => auditionedProfile.value ?? activeProfile.value.profile;

export const engineStatus = signal(engine.status);
engine.onStatus(() => {
  engineStatus.value = { ...engine.status };
  if (engine.status.sampleRateHz) noteRate(engine.status.sampleRateHz);
});

const contextRateHz = computed(() => engineStatus.value.sampleRateHz);

/** Why the active profile is not the one that is heard. */
export const earsFailure = signal<unknown>();

/** Once the music is under way. */
const KEEP_AFTER_MS = 3000;
const AVERAGE = newProfile();
let heardProfile: Profile | undefined;
const feeding = new Set<() => void>();

function feedEars(): void {
  const profile = profileToHear();
  if (profile === heardProfile) return;
  heardProfile = profile;
  earsFailure.value = undefined;
  const average = (sampleRateHz: number) => hrtfSetFor(AVERAGE, sampleRateHz);
  const personal = (sampleRateHz: number) =>
    hrtfSetFor(profile, sampleRateHz).catch((failure) => {
      if (profile === heardProfile) earsFailure.value = failure;
      return average(sampleRateHz);
    });
  // Whoever starts the sound hears of a failure from the engine.
  engine.setEars({ personal, average }).catch(logged('loading the ears'));
}

function feedSound(): void {
  const balanceDb = profileToHear().listening.balanceDb ?? 0;
  engine.update({ ...soundSettings.value, ...auditionedSound.value, eq: wornEq.value.eq, balanceDb, mode: mode.value });
}

/** Why the listener's own room is not the one that is heard. */
export const roomFailure = signal<unknown>();

const ownRoomId = computed(() => (soundSettings.value.room === 'own' ? soundSettings.value.ownRoomId : undefined));
const roomInUse = computed(() => {
  const wantedId = ownRoomId.value;
  return wantedId === undefined ? undefined : ownRooms.value?.find(({ id }) => id === wantedId);
});
/** A new name, or the same room read again, changes no sound. */
const playedAs = computed(() => roomInUse.value?.playedAs);

/** The last room plays on until the next one is derived. */
function feedRoom(): (() => void) | undefined {
  const [id, sampleRateHz] = [ownRoomId.value, contextRateHz.value];
  const room = playedAs.value && roomInUse.peek();
  const play = (ownRoom?: Room) => engine.update({ ownRoom });
  roomFailure.value = undefined;
  if (id !== undefined) openRooms();
  if (!room || !sampleRateHz) return void play();
  const deriving = new AbortController();
  deriveInWorker(room, sampleRateHz, deriving.signal).then(play, (failure) => {
    if (deriving.signal.aborted) return;
    roomFailure.value = failure;
    play();
  });
  return () => deriving.abort();
}

function keepFeeding(feed: () => void): void {
  if (feeding.has(feed)) return;
  feeding.add(feed);
  effect(feed);
}

/** Derives the filters before the tap that needs them, for someone who has listened on this device before. */
export function prepareSound(): void {
  const sampleRateHz = lastRateHz();
  if (!sampleRateHz || feeding.size > 0) return;
  keepFeeding(feedSound);
  keptHrtfSetFor(activeProfile.peek(), sampleRateHz)
    .then((table) => engine.prepare(table))
    .then(() => hrtfSetFor(AVERAGE, sampleRateHz))
    // A failure will come again, and be told, at the tap.
    .catch(logged('preparing the filters'));
}

/** For an effect, while music plays. Without the copy, the next page load's first sound only comes later. */
export function keepFilters(): () => void {
  const [entry, sampleRateHz] = [activeProfile.value, contextRateHz.value];
  const timer = setTimeout(
    () => sampleRateHz && keepHrtfSet(entry, sampleRateHz).catch(logged('keeping the filters')),
    KEEP_AFTER_MS,
  );
  return () => clearTimeout(timer);
}

/** Call inside the tap that should make a sound. Resolves when the engine can play. */
export function startSound(): Promise<void> {
  keepFeeding(feedEars);
  keepFeeding(feedSound);
  keepFeeding(feedRoom);
  return engine.start();
}
