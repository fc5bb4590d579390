import { useState } from 'preact/hooks';
import { newProfile } from '../../core/profile/profile';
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
    <Screen title="Profiles" lead="A profile for each listener. Music plays through the one in use.">
      <List>
        {profiles.value.map(({ id, profile }) => (
          <Row
            key={id}
            icon="ear"
            href={routes.profile({ id })}
            title={
              <>
                {nameOf(profile)} {id === activeProfile.value.id && <span class="profiles-badge">In use</span>}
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
          New profile
        </Button>
        <OpenFileButton />
      </div>
      {task.error && <Notice tone="error">{task.error}</Notice>}
      {deleted.length > 0 && (
        <List title="Just deleted">
          {deleted.map(({ name, undo }) => (
            <Row
              key={name}
              icon="undo"
              title={`Bring back ${name}`}
              detail="Possible until you close Auricle"
              onClick={() => task.run(undo.run)}
            />
          ))}
        </List>
      )}
      {isNaming && <NameSheet title="New profile" onSave={create} onClose={() => setIsNaming(false)} />}
    </Screen>
  );
}

function Unreadable({ entry: { id, profile, reason } }: { entry: UnreadableEntry }) {
  const task = useTask();
  const stored = Object(profile).name;
  const name = typeof stored === 'string' && stored.trim() ? stored.slice(0, 80) : 'A profile';
  const keepCopy = () => saveFile(new File([JSON.stringify(profile) ?? ''], fileNameFor(name, 'auricle.json')));
  const actions = (
    <>
      <Button small onClick={() => task.run(keepCopy)}>
        Save a copy
      </Button>
      <Button small kind="quiet" onClick={() => task.run(() => deleteWithUndo(id, name))}>
        Delete
      </Button>
    </>
  );
  return (
    <Notice tone="warning" title={`${name} cannot be opened`} actions={actions}>
      {task.error ?? `${reason} It is kept as it is. If you have a backup, open it here.`}
    </Notice>
  );
}
