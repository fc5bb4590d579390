import { useState } from 'preact/hooks';
import { inUse } from '../../core/profile/in-use';
import { LONGEST_NAME, newProfile } from '../../core/profile/profile';
import { plural, t, worded } from '../../platform/language/words';
import { activateProfile, activeProfile, addProfile, updateProfile } from '../../platform/storage/profiles';
import type { Imported } from '../../platform/workers/sofa';
import { Button, Failure, Notice, offerUndo, Screen, Segmented, TextField, toast, useTask } from '../kit';
import { unusedName } from '../profiles/actions';
import { nameOf } from '../profiles/summary';
import { navigate } from '../routes/router';
import { routes } from '../routes/routes';
import { DirectionMap, MapKey } from './direction-map';
import { KeepRoom } from './keep-room';
import { mayReplaceMeasurements } from './replacing';

interface Props {
  imported: Imported;
  fileName: string;
  onDiscard(): void;
}

const DESTINATIONS = [
  { value: 'new', label: t('New profile') },
  { value: 'active', label: t('Add to mine') },
] as const;

/** Below this, the pinna's notches lie above all that the file holds. */
const LOWEST_FULL_RATE_HZ = 32_000;

const nameFrom = (fileName: string) =>
  fileName
    .replace(/\.[^.]*$/, '')
    .replaceAll('_', ' ')
    .trim()
    .slice(0, LONGEST_NAME);

/** What was found in a file, and the choice of what to make of it. */
export function ImportedEars({ imported: { set, convention, sampleRateHz, notes, room }, fileName, onDiscard }: Props) {
  const { id, profile } = activeProfile.value;
  const [destination, setDestination] = useState<'new' | 'active'>('new');
  const [name, setName] = useState(nameFrom(fileName));
  const saving = useTask();
  const count = set.directions.length;

  async function saveAsNew() {
    const unused = unusedName(name.trim() || t('Measured ears'));
    const newId = await addProfile({ ...newProfile(unused), model: 'measured', measured: set });
    await activateProfile(newId);
    navigate(routes.profile({ id: newId }), { replace: true });
    toast(t('Music now plays through {name}.', { name: unused }));
  }

  async function addToActive() {
    if (!(await mayReplaceMeasurements(profile, set.directions.length))) return;
    const undo = await updateProfile(id, (stored) => ({ ...stored, model: 'personal', measured: set }));
    navigate(routes.profile({ id }), { replace: true });
    offerUndo(plural(count, 'Added {count} direction.', 'Added {count} directions.'), undo);
  }

  return (
    <Screen
      title={plural(count, '{count} direction found', '{count} directions found')}
      back={onDiscard}
      figure={
        <>
          <DirectionMap
            directions={set.directions}
            label={plural(
              count,
              'Map of the {count} direction in the file',
              'Map of the {count} directions in the file',
            )}
          />
          <MapKey />
        </>
      }
      lead={t('{format} file, {kilohertz} kHz.', { format: convention, kilohertz: sampleRateHz / 1000 })}
      actions={
        <Button
          kind="primary"
          icon="headphones"
          busy={saving.busy}
          onClick={() => saving.run(destination === 'new' ? saveAsNew : addToActive)}
        >
          {destination === 'new' ? t('Use this profile') : t('Add the measurements')}
        </Button>
      }
    >
      <Failure error={saving.error} />
      {notes.length > 0 && <Notice>{notes.map(worded).join(' ')}</Notice>}
      {sampleRateHz < LOWEST_FULL_RATE_HZ && (
        <Notice tone="warning">
          {t('The file holds nothing above {kilohertz} kHz, so the treble is estimated.', {
            kilohertz: sampleRateHz / 2000,
          })}
        </Notice>
      )}
      <KeepRoom responses={room} name={name.trim() || t('My room')} />
      <Segmented
        label={t('Keep them as')}
        hideLabel
        value={destination}
        options={DESTINATIONS}
        onChange={setDestination}
      />
      {destination === 'new' ? (
        <TextField
          label={t('Name')}
          value={name}
          maxLength={LONGEST_NAME}
          onInput={setName}
          hint={t('The average ear helps to fill the gaps.')}
        />
      ) : (
        <p class="muted">
          {t('For measurements of your own ears.')}{' '}
          {inUse({ ...profile, model: 'personal', measured: set }).canTune
            ? t('They are heard where they were taken, and any photo and tuning in {name} help to fill the gaps.', {
                name: nameOf(profile),
              })
            : t('They leave no gaps, so any photo and tuning in {name} are kept but not used.', {
                name: nameOf(profile),
              })}
          {profile.measured &&
            ` ${plural(profile.measured.directions.length, 'They replace its {count} measured direction.', 'They replace its {count} measured directions.')}`}
        </p>
      )}
    </Screen>
  );
}
