/** A welcome until there is music, and then the music. */

import { signal } from '@preact/signals';
import { logged } from '../../platform/errors/log';
import { t } from '../../platform/language/words';
import { hasMusic, lookForMusic } from '../../platform/library/has-music';
import { Busy } from '../kit';
import { Welcome } from './welcome';

const music = signal<typeof import('./music')>();

async function loadMusic(): Promise<void> {
  music.value ??= await import('./music');
}

/** If the library cannot be read, the welcome stands, and the library's own screen says why. */
export async function prepareHome(): Promise<void> {
  await lookForMusic().catch(logged('looking for music'));
  if (hasMusic.peek()) await loadMusic();
}

export default function HomeScreen() {
  if (!hasMusic.value) return <Welcome />;
  if (music.value) return <music.value.MusicHome />;
  loadMusic().catch(logged('opening Home'));
  return <Busy label={t('Opening the library')} />;
}
