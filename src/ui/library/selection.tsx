/** Choosing several rows of the list on the screen, to do one thing with all of them. */

import { signal } from '@preact/signals';
import type { ComponentChildren } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Track } from '../../core/music/track';
import { artistText } from '../../platform/language/stored-names';
import { plural, t, tAs } from '../../platform/language/words';
import { Button, IconButton, MenuItem } from '../kit';
import { place } from '../routes/router';
import { TrackCover } from './cover-art';
import { SELECT } from './icons';
import { useTrackMenu } from './track-menu';
import { facts, tracksText } from './words';
import './selection.css';

/** A playlist's row goes by its entry's id, and may have no track. */
export interface Row {
  id: string;
  track?: Track;
}

interface List {
  rows(): readonly Row[];
  /** More items for the menu. */
  extras?(ids: string[], close: () => void): ComponentChildren;
  keepsTracks?: boolean;
}

/** What the rows are being chosen for, if that is known already. */
interface Purpose {
  label: string;
  isPossible(ids: string[]): boolean;
  run(ids: string[]): void;
}

export const selection = signal<{ ids: ReadonlySet<string>; lastId?: string; purpose?: Purpose }>();
const list = signal<List>();

export function startSelecting(ids: string[], purpose?: Purpose): void {
  selection.value = { ids: new Set(ids), lastId: ids[0], purpose };
}

function stopSelecting(): void {
  selection.value = undefined;
}

/** Makes this the list that is chosen from. The choice ends when the list or its address goes. */
export function useSelectable(shown: List, inputs: unknown[]): void {
  useEffect(() => {
    list.value = shown;
  }, inputs);
  useEffect(() => stopSelecting, [place.value]);
}

function toggle(id: string, isRange: boolean): void {
  const current = selection.peek();
  const all = isRange ? (list.peek()?.rows() ?? []).map((row) => row.id) : [];
  const [from, to] = [id, current?.lastId ?? id].map((end) => all.indexOf(end)).sort((a, b) => a - b);
  const ids = new Set(current?.ids);
  const isChosen = !ids.has(id);
  for (const each of from < 0 ? [id] : all.slice(from, to + 1)) ids[isChosen ? 'add' : 'delete'](each);
  selection.value = { ...current, ids, lastId: id };
}

export function SelectItem({ id, onClose }: { id: string; onClose(): void }) {
  function start() {
    onClose();
    startSelecting([id]);
  }
  return <MenuItem icon={SELECT} label={t('Select several')} onClick={start} />;
}

/** `number` stands in place of the cover, as in an album. */
export function SelectableRow({ id, track, title, number }: Row & { title: string; number?: string }) {
  return (
    <div class="library-row" data-numbered={number !== undefined}>
      <label class="library-choice">
        <input type="checkbox" checked={selection.value?.ids.has(id)} onClick={(event) => toggle(id, event.shiftKey)} />
        {track && number === undefined && <TrackCover track={track} />}
        <span class="row-text library-lines">
          <span dir="auto">{title}</span>
          <span class="muted small">{track ? facts(number, artistText(track.artist)) : t('Not in the library')}</span>
        </span>
      </label>
    </div>
  );
}

export function SelectionBar() {
  const [menu, openMenu] = useTrackMenu();
  const { ids: chosenIds, purpose } = selection.value ?? {};
  const { rows, extras, keepsTracks } = list.value ?? {};
  const all = rows?.() ?? [];
  const chosen = all.filter(({ id }) => chosenIds?.has(id));
  const ids = chosen.map(({ id }) => id);
  const isAll = chosen.length === all.length;
  function act() {
    if (purpose) {
      stopSelecting();
      purpose.run(ids);
      return;
    }
    openMenu({
      title: tracksText(chosen.length),
      tracks: chosen.flatMap(({ track }) => track ?? []),
      keepsTracks,
      extras: (close) => extras?.(ids, close),
      onDone: stopSelecting,
    });
  }
  return (
    <div class="library-selection">
      <IconButton icon="close" label={t('Stop selecting')} onClick={stopSelecting} />
      <span class="numeric" role="status">
        {plural(chosen.length, '{count} selected', '{count} selected')}
      </span>
      {!purpose && (
        <Button kind="quiet" small onClick={() => startSelecting(isAll ? [] : all.map(({ id }) => id))}>
          {isAll ? tAs('select', 'None') : tAs('select', 'All')}
        </Button>
      )}
      <Button kind="primary" small disabled={!(purpose?.isPossible(ids) ?? ids.length > 0)} onClick={act}>
        {purpose?.label ?? t('Actions')}
      </Button>
      {menu}
    </div>
  );
}
