import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import type { HeadphoneModel } from '../../core/headphones/catalogue';
import {
  deleteHeadphones,
  type Headphones,
  headphones,
  isMeasuredIn,
  replaceHeadphones,
  wearHeadphones,
} from '../../platform/audio/headphone-pairs';
import { hasPresets, LONGEST_NAME, pairOfModel } from '../../platform/audio/headphone-presets';
import { auditionedHeadphones, ownEqOf } from '../../platform/audio/headphones';
import { t } from '../../platform/language/words';
import type { Undo } from '../../platform/storage/change';
import { newId } from '../../platform/storage/database';
import { activeProfile } from '../../platform/storage/profiles';
import { Button, List, messageOf, Notice, offerUndo, Row, Segmented, Sheet, TextField, useTask } from '../kit';
import { routes } from '../routes/routes';
import { BandEditor } from './band-editor';
import { ModelSearch } from './model-search';
import { useOpenedEq } from './opened-eq';
import { PairCurve } from './pair-curve';
import { PresetAuthor, PresetChoice } from './preset-choice';
import { TextEditor } from './text-editor';

type CorrectionMethod = 'name' | 'bands' | 'text';

const METHODS: { value: CorrectionMethod; label: string }[] = [
  { value: 'name', label: t('By name') },
  { value: 'bands', label: t('Sliders') },
  { value: 'text', label: t('Paste') },
];

function methodOf(pair: Headphones | undefined): CorrectionMethod {
  if (pair?.bandsDb) return 'bands';
  if (pair?.eqText && !pair.preset) return 'text';
  return hasPresets || pair?.preset ? 'name' : 'bands';
}

/**
 * Edits `pair`, or adds a new one. A preset is stored by the tap that chooses it. Sliders are heard as they move, and
 * text only once it has been accepted and saved.
 */
export function HeadphonesSheet({ pair, onClose }: { pair?: Headphones; onClose(): void }) {
  const [id, setId] = useState(() => pair?.id ?? newId());
  const kept = headphones.value.find((owned) => owned.id === id);
  const [method, setMethod] = useState(methodOf(pair));
  const [typedName, setName] = useState<string>();
  const [edits, setEdits] = useState<Partial<Record<CorrectionMethod, Partial<Headphones>>>>({});
  const [hasTried, setHasTried] = useState(false);
  const [isSearching, setIsSearching] = useState(false);

  const task = useTask();
  // A message would lie under the sheet, so it waits.
  const replaced = useRef<[text: string, undo: Undo] | undefined>(undefined);
  const isMeasured = isMeasuredIn(activeProfile.value.profile, id);

  const name = typedName ?? kept?.name ?? '';
  const start = method === 'bands' && !kept?.bandsDb ? { eqText: '' } : kept;
  const draft: Headphones = { eqText: '', ...start, ...edits[method], id, name };
  const { failure } = useMemo(() => ownEqOf(draft), [draft.eqText, draft.device]);
  const isBlank = method === 'text' && !draft.eqText;
  const error = failure
    ? messageOf(failure)
    : isBlank && hasTried
      ? t('Paste an EQ here, or open its file.')
      : undefined;

  useEffect(() => {
    auditionedHeadphones.value = method === 'bands' && edits.bands ? draft : undefined;
    return () => {
      auditionedHeadphones.value = undefined;
    };
  }, [method, edits.bands]);

  useOpenedEq((opened) => {
    setMethod('text');
    setName(name || opened.name);
    setEdits({ ...edits, text: { eqText: opened.eqText } });
  });

  function edit({ name: given, ...part }: Partial<Headphones>) {
    if (given !== undefined) setName(given);
    setEdits({ ...edits, [method]: { ...edits[method], ...part } });
  }

  function close() {
    onClose();
    if (replaced.current) offerUndo(...replaced.current);
  }

  async function chooseModel(model: HeadphoneModel) {
    const chosen = pairOfModel(model);
    if (!kept || kept.id === chosen.id) wearHeadphones(chosen);
    else
      replaced.current = [t('Changed from “{name}”.', { name: kept.name }), await replaceHeadphones(kept.id, chosen)];
    setId(chosen.id);
    setName(undefined);
    setEdits({});
    setIsSearching(false);
  }

  async function remove(old: Headphones) {
    replaced.current = [
      isMeasured
        ? t('Deleted “{name}” and its measurement.', { name: old.name })
        : t('Deleted “{name}”.', { name: old.name }),
      await deleteHeadphones(old.id),
    ];
    close();
  }

  function save() {
    setHasTried(true);
    if (isBlank || (failure && method !== 'name')) return;
    const { eqText, device, bandsDb } = draft;
    // Text that was changed is no longer its author's, nor what the sliders say.
    const isAsKept = kept?.eqText === eqText && method !== 'bands';
    const made = method === 'bands' ? { bandsDb } : { ...(isAsKept && kept), ...(device && { device }) };
    const undo = wearHeadphones({
      ...made,
      id,
      eqText,
      name: name.trim() || t('Headphones {number}', { number: headphones.value.length + 1 }),
    });
    if (kept?.eqText && kept.eqText !== eqText) replaced.current = [t('Replaced the earlier EQ.'), undo];
    close();
  }

  const preset = isSearching ? undefined : kept?.preset;
  const actions = (kept || method !== 'name') && (
    <>
      {kept && (
        <Button kind="danger" icon="trash" onClick={() => task.run(() => remove(kept))}>
          {t('Delete')}
        </Button>
      )}
      <Button kind="primary" onClick={save}>
        {method === 'name' ? t('Done') : t('Save and use')}
      </Button>
    </>
  );
  return (
    <Sheet open title={kept?.name ?? t('Add headphones')} onClose={close} actions={actions}>
      {task.error && <Notice tone="error">{task.error}</Notice>}
      {isMeasured && (
        <Notice>
          {t(
            'These were measured on your head. While this profile is in use, you hear the measurement instead of their EQ.',
          )}
        </Notice>
      )}
      <Segmented label={t('How to correct them')} hideLabel value={method} options={METHODS} onChange={setMethod} />
      {method !== 'name' && (
        <TextField
          label={t('Name')}
          value={name}
          maxLength={LONGEST_NAME}
          placeholder={t('Make and model')}
          onInput={setName}
        />
      )}
      {method === 'name' && !preset && (
        <ModelSearch
          startWith={name}
          unlistedDetail={t('Set their tone with sliders')}
          onModel={(model) => task.run(() => chooseModel(model))}
          onUnlisted={(typed) => {
            setName(typed);
            setMethod('bands');
          }}
        />
      )}
      {method === 'name' && kept && preset && (
        <>
          <PairCurve pair={kept} />
          <PresetAuthor preset={preset} />
          <PresetChoice pair={kept} />
          <Button small icon="search" onClick={() => setIsSearching(true)}>
            {t('Another model')}
          </Button>
        </>
      )}
      {method === 'bands' && (
        <>
          {kept?.eqText && !kept.bandsDb && (
            <p class="small muted">
              {kept.preset
                ? t('The sliders start from flat. Saving them replaces the preset.')
                : t('The sliders start from flat. Saving them replaces the pasted EQ.')}
            </p>
          )}
          <div class="headphones-pinned">
            <PairCurve pair={draft} />
          </div>
          <BandEditor bandsDb={draft.bandsDb} onChange={edit} />
        </>
      )}
      {method === 'text' && (
        <>
          <TextEditor pair={draft} error={error} onChange={edit} />
          {draft.eqText && !failure && <PairCurve pair={draft} />}
        </>
      )}
      {kept && !edits[method] && !isSearching && (
        <List>
          <Row
            title={t('Measure on your head')}
            detail={t('With microphones in your ears. It replaces this EQ.')}
            href={routes.measureHeadphones()}
          />
        </List>
      )}
    </Sheet>
  );
}
