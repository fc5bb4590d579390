import { useState } from 'preact/hooks';
import { newProfile } from '../../core/profile/profile';
import { t, worded } from '../../platform/language/words';
import {
  activateProfile,
  activeProfile,
  addProfile,
  profiles,
  type UnreadableEntry,
  unreadableProfiles,
} from '../../platform/storage/profiles';
import { Button, fileNameFor, List, Notice, OpenFileButton, Row, Screen, saveFile, useTask } from '../kit';
import { navigate } from '../routes/router';
import { deleteWithUndo, justDeleted, unusedName } from './actions';
import { NameSheet } from './name-sheet';
import './profiles.css';
import { routes } from '../routes/routes';
import { nameOf, summaryOf } from './summary';

async function create(name: string): Promise<void> {
  const id = await addProfile(newProfile(unusedName(name)));
  await activateProfile(id);
  navigate(routes.profile({ id }));
}

export default function ProfilesScreen() {
  const [isNaming, setIsNaming] = useState(false);
  const task = useTask();
  const deleted = justDeleted.value.filter(({ undo }) => undo.isPossible.value);
  return (
    <Screen title={t('Profiles')} lead={t('A profile for each listener. Music plays through the one in use.')}>
      <List>
        {profiles.value.map(({ id, profile }) => (
          <Row
            key={id}
            icon="ear"
            href={routes.profile({ id })}
            title={
              <>
                {nameOf(profile)} {id === activeProfile.value.id && <span class="profiles-badge">{t('In use')}</span>}
              </>
            }
            detail={summaryOf(profile)}
          />
        ))}
      </List>
      {unreadableProfiles.value.map((entry) => (
        <Unreadable key={entry.id} entry={entry} />
      ))}
      <div class="cluster">
        <Button small icon="add" onClick={() => setIsNaming(true)}>
          {t('New profile')}
        </Button>
        <OpenFileButton />
      </div>
      {task.error && <Notice tone="error">{task.error}</Notice>}
      {deleted.length > 0 && (
        <List title={t('Just deleted')}>
          {deleted.map(({ name, undo }) => (
            <Row
              key={name}
              icon="undo"
              title={t('Bring back {name}', { name })}
              detail={t('Possible until you close Auricle')}
              onClick={() => task.run(undo.run)}
            />
          ))}
        </List>
      )}
      {isNaming && <NameSheet title={t('New profile')} onSave={create} onClose={() => setIsNaming(false)} />}
    </Screen>
  );
}

function Unreadable({ entry: { id, profile, reason } }: { entry: UnreadableEntry }) {
  const task = useTask();
  const stored = Object(profile).name;
  const name = typeof stored === 'string' && stored.trim() ? stored.slice(0, 80) : t('A profile');
  const keepCopy = () => saveFile(new File([JSON.stringify(profile) ?? ''], fileNameFor(name, 'auricle.json')));
  const actions = (
    <>
      <Button small onClick={() => task.run(keepCopy)}>
        {t('Save a copy')}
      </Button>
      <Button small kind="quiet" onClick={() => task.run(() => deleteWithUndo(id, name))}>
        {t('Delete')}
      </Button>
    </>
  );
  return (
    <Notice tone="warning" title={t('{name} cannot be opened', { name })} actions={actions}>
      {task.error ?? `${worded(reason)} ${t('It is kept as it is. If you have a backup, open it here.')}`}
    </Notice>
  );
}
