/** What the library shows. It outlives the screen, so that coming back finds it as it was left. */
import { computed, signal } from '@preact/signals';
import * as v from 'valibot';
import { ORDERS } from '../../core/music/sorting';
import { albums } from '../../platform/library/shelves';
import { defineSetting } from '../../platform/storage/settings';

const VIEWS = ['albums', 'artists', 'tracks', 'playlists', 'genres', 'folders'] as const;
export type View = (typeof VIEWS)[number];

/** With fewer, a wall of covers would be nearly empty. */
const FEWEST_ALBUMS_FOR_A_WALL = 4;

export const chosenView = defineSetting('library-view', v.optional(v.picklist(VIEWS)), undefined);
export const view = computed(
  () => chosenView.value ?? (albums.value.length < FEWEST_ALBUMS_FOR_A_WALL ? 'tracks' : 'albums'),
);

export const orders = {
  albums: defineSetting('album-order', v.picklist(ORDERS), 'title'),
  tracks: defineSetting('track-order', v.picklist(ORDERS), 'title'),
};

export const reversals = {
  albums: defineSetting('album-order-reversed', v.boolean(), false),
  tracks: defineSetting('track-order-reversed', v.boolean(), false),
};

export const query = signal('');
