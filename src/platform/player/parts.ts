/** All that the player takes from outside. The app gives it the browser's own, and tests give it fakes. */
import type { ReadonlySignal } from '@preact/signals';
import type { Levelling } from '../../core/music/loudness';
import type { Track } from '../../core/music/track';
import type { Mode } from '../../core/scene/settings';
import type { engine } from '../audio/engine';
import type { defineDraft } from '../storage/drafts';
import type { DeckParts } from './deck';
import type { Opener } from './open-deck';

/** A tab tells the others this when it starts to play. */
export const PLAYING_TOPIC = 'playing';

export interface PlayerParts extends DeckParts {
  opener: Opener;
  /** The audio context, and the way from it to the headphones. */
  engine: Pick<typeof engine, 'context' | 'connect' | 'setTrackGain' | 'onStatus' | 'onRebuild'>;
  sound: { mode: ReadonlySignal<Mode>; prepare(): void; start(): Promise<void>; fadeOut(seconds: number): () => void };
  mediaSession: MediaSession | undefined;
  page: Pick<Document, 'hidden' | 'addEventListener'>;
  store: {
    /** Fills `tracksById`. */
    open(): Promise<void>;
    tracksById: ReadonlySignal<ReadonlyMap<string, Track>>;
    /** False for a track whose server or folder is known to be away. Reading it in an effect subscribes to it. */
    isInReach(track: Track): boolean;
    levelling: { readonly value: Levelling };
    defineDraft: typeof defineDraft;
    coverUrl(coverId: string): Promise<string | undefined>;
    tellOtherTabs(topic: string): void;
    onOtherTab(topic: string, listener: () => void): void;
  };
}
