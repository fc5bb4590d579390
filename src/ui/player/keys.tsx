/** The keys of a desktop player. */

import { signal } from '@preact/signals';
import { useEffect } from 'preact/hooks';
import { clamp } from '../../core/dsp/numbers';
import { isMuted, setVolume, volume } from '../../platform/audio/volume';
import { t, tAs } from '../../platform/language/words';
import { tracksById } from '../../platform/library/library';
import { favouriteIds, setFavourite } from '../../platform/library/playlists';
import { currentTrack, player, queue } from '../../platform/player/now-playing';
import { orToast, Sheet, toast } from '../kit';
import { navigate, place } from '../routes/router';
import { routes } from '../routes/routes';
import { changeRepeat, KEY_STEP_SECONDS } from './controls';

const VOLUME_STEP = 0.05;

export const showsKeys = signal(false);

function changeVolume(step: number): void {
  setVolume(clamp(Math.round(100 * (volume.value + step)) / 100, 0, 1));
  toast(t('Volume {percent}%', { percent: Math.round(100 * volume.value) }));
}

function toggleMute(): void {
  isMuted.value = !isMuted.value;
  toast(isMuted.value ? t('Muted') : t('Sound on'));
}

function shuffle(): void {
  player.toggleShuffle();
  toast(queue.value.isShuffled ? t('Shuffle: on') : t('Shuffle: off'));
}

function toggleFavourite(): void {
  const track = tracksById.value.get(currentTrack.value?.id ?? '');
  if (track) orToast(setFavourite([track], !favouriteIds.value.has(track.id)));
}

function undo(): void {
  if (place.value.path === routes.queue.path)
    toast(player.undoQueueEdit() ? t('Undone.') : t('There is nothing to undo.'));
}

interface Shortcut {
  keys: string[];
  does: string;
  run(): void;
  /** Holding the key does it again and again. */
  repeats?: boolean;
  /** It works with nothing in the player. */
  isGeneral?: boolean;
}

const SHORTCUTS: Shortcut[] = [
  { keys: ['Space', 'K'], does: t('Play or pause'), run: player.togglePlay },
  {
    keys: ['→'],
    does: t('{seconds} seconds forward', { seconds: KEY_STEP_SECONDS }),
    run: () => player.seekBy(KEY_STEP_SECONDS),
    repeats: true,
  },
  {
    keys: ['←'],
    does: t('{seconds} seconds back', { seconds: KEY_STEP_SECONDS }),
    run: () => player.seekBy(-KEY_STEP_SECONDS),
    repeats: true,
  },
  { keys: ['N', 'Shift →', 'Ctrl →'], does: t('Next track'), run: () => player.skip(1) },
  { keys: ['P', 'Shift ←', 'Ctrl ←'], does: t('Previous track'), run: () => player.skip(-1) },
  { keys: ['+', '=', 'Ctrl ↑'], does: t('Louder'), run: () => changeVolume(VOLUME_STEP), repeats: true },
  { keys: ['-', 'Ctrl ↓'], does: t('Quieter'), run: () => changeVolume(-VOLUME_STEP), repeats: true },
  { keys: ['M'], does: t('Mute'), run: toggleMute },
  { keys: ['S'], does: t('Shuffle'), run: shuffle },
  { keys: ['R'], does: t('Repeat'), run: () => toast(changeRepeat()) },
  { keys: ['F'], does: t('Favourite'), run: toggleFavourite },
  { keys: ['Q'], does: t('Queue'), run: () => navigate(routes.queue()) },
  { keys: ['Ctrl Z'], does: t('Undo, in the queue'), run: undo },
  { keys: ['/'], does: t('Search'), run: () => navigate(routes.library({ search: '' })), isGeneral: true },
  { keys: ['?'], does: t('This list'), run: () => (showsKeys.value = true), isGeneral: true },
];

const KEY_NAMES: Record<string, string> = {
  ' ': 'Space',
  ArrowLeft: '←',
  ArrowRight: '→',
  ArrowUp: '↑',
  ArrowDown: '↓',
};

/** Command stands for Control, but not with an arrow, where it means Back and Forward. */
function nameOf({ key, ctrlKey, metaKey, shiftKey }: KeyboardEvent): string {
  const isArrow = key.startsWith('Arrow');
  const prefix = ctrlKey || metaKey ? (metaKey && isArrow ? 'Meta ' : 'Ctrl ') : shiftKey && isArrow ? 'Shift ' : '';
  return prefix + (KEY_NAMES[key] ?? key.toUpperCase());
}

/** A control that has the focus keeps the keys that work it. */
function isTaken({ target, key }: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (target.closest('dialog, textarea, select, input:not([type=radio], [type=checkbox], [type=range])')) return true;
  if (key === ' ') return target.matches('button, summary, [type=checkbox], [role=button]');
  return key.startsWith('Arrow') && target.matches('input, [role=slider]');
}

function onKeyDown(event: KeyboardEvent): void {
  // Autofill sends key events that have no key.
  if (!event.key || event.defaultPrevented || event.altKey || isTaken(event)) return;
  const shortcut = SHORTCUTS.find(({ keys }) => keys.includes(nameOf(event)));
  const hasPlayer = currentTrack.value !== undefined || place.value.path === routes.player.path;
  if (!shortcut || !(hasPlayer || shortcut.isGeneral)) return;
  event.preventDefault();
  if (!event.repeat || shortcut.repeats) shortcut.run();
}

/** Listens for as long as it is in the page, which it is not during a task such as tuning. */
export function Keys() {
  useEffect(() => {
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, []);
  return (
    <Sheet open={showsKeys.value} title={t('Keyboard shortcuts')} onClose={() => (showsKeys.value = false)}>
      <dl class="player-keys">
        {SHORTCUTS.map(({ keys, does }) => (
          <div key={does}>
            <dt>{does}</dt>
            <dd>
              {keys.map((key) => (
                <kbd key={key}>{key === 'Space' ? tAs('key', 'Space') : key}</kbd>
              ))}
            </dd>
          </div>
        ))}
      </dl>
    </Sheet>
  );
}
