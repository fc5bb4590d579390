import { useState } from 'preact/hooks';
import { inUse } from '../../core/profile/in-use';
import { LONGEST_NAME, newProfile } from '../../core/profile/profile';
import { activateProfile, activeProfile, addProfile, updateProfile } from '../../platform/storage/profiles';
import type { Imported } from '../../platform/workers/sofa';
import { Button, countOf, Failure, Notice, offerUndo, Screen, Segmented, TextField, toast, useTask } from '../kit';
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
  { value: 'new', label: 'New profile' },
  { value: 'active', label: 'Add to mine' },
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
  const counted = countOf(set.directions.length, 'direction');

  async function saveAsNew() {
    const unused = unusedName(name.trim() || 'Measured ears');
    const newId = await addProfile({ ...newProfile(unused), model: 'measured', measured: set });
    await activateProfile(newId);
    navigate(routes.profile({ id: newId }), { replace: true });
    toast(`Music now plays through ${unused}.`);
  }

  async function addToActive() {
    if (!(await mayReplaceMeasurements(profile, set.directions.length))) return;
    const undo = await updateProfile(id, (stored) => ({ ...stored, model: 'personal', measured: set }));
    navigate(routes.profile({ id }), { replace: true });
    offerUndo(`Added ${counted}.`, undo);
  }

  return (
    <Screen
      title={`${counted} found`}
      back={onDiscard}
      figure={
        <>
          <DirectionMap directions={set.directions} label={`Map of the ${counted} in the file`} />
          <MapKey />
        </>
      }
      lead={`${convention} file, ${sampleRateHz / 1000} kHz.`}
      actions={
        <Button
          kind="primary"
          icon="headphones"
          busy={saving.busy}
          onClick={() => saving.run(destination === 'new' ? saveAsNew : addToActive)}
        >
          {destination === 'new' ? 'Use this profile' : 'Add the measurements'}
        </Button>
      }
    >
      <Failure error={saving.error} />
      {notes.length > 0 && <Notice>{notes.join(' ')}</Notice>}
      {sampleRateHz < LOWEST_FULL_RATE_HZ && (
        <Notice tone="warning">
          The file holds nothing above {sampleRateHz / 2000} kHz, so the treble is estimated.
        </Notice>
      )}
      <KeepRoom responses={room} name={name.trim() || 'My room'} />
      <Segmented label="Keep them as" hideLabel value={destination} options={DESTINATIONS} onChange={setDestination} />
      {destination === 'new' ? (
        <TextField
          label="Name"
          value={name}
          maxLength={LONGEST_NAME}
          onInput={setName}
          hint="The average ear helps to fill the gaps."
        />
      ) : (
        <p class="muted">
          For measurements of your own ears.{' '}
          {inUse({ ...profile, model: 'personal', measured: set }).canTune
            ? `They are heard where they were taken, and any photo and tuning in ${nameOf(profile)} help to fill the gaps.`
            : `They leave no gaps, so any photo and tuning in ${nameOf(profile)} are kept but not used.`}
          {profile.measured &&
            ` They replace its ${countOf(profile.measured.directions.length, 'measured direction')}.`}
        </p>
      )}
    </Screen>
  );
}
