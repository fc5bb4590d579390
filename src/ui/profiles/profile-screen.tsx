import { useState } from 'preact/hooks';
import { hasOwnEars, inUse } from '../../core/profile/in-use';
import {
  activateProfile,
  activeProfile,
  addProfile,
  type ProfileEntry,
  updateProfile,
} from '../../platform/storage/profiles';
import { tuningReportFor } from '../../platform/workers/model';
import { Button, IconButton, List, orToast, Row, Screen, saveFile, toast, useLoaded } from '../kit';
import { navigate } from '../routes/router';
import { deleteWithUndo, profileFile, unusedName } from './actions';
import { Evidence } from './evidence';
import { Gains } from './gains';
import { entryAt, MissingProfile } from './missing-profile';
import { ModelChoice } from './model-choice';
import { NameSheet } from './name-sheet';
import './profiles.css';
import { routes, type ScreenProps } from '../routes/routes';
import { nameOf } from './summary';
import { ProfileRow } from './switching';

export default function ProfileScreen({ params }: ScreenProps) {
  const entry = entryAt(params.id);
  return entry ? <ProfilePage key={entry.id} entry={entry} /> : <MissingProfile />;
}

function ProfilePage({ entry }: { entry: ProfileEntry }) {
  const { id, profile } = entry;
  const [isNaming, setIsNaming] = useState(false);
  const name = nameOf(profile);
  const verdict = useLoaded(
    async () => (inUse(profile).answers.effect === 'full' ? (await tuningReportFor(profile)).answers : undefined),
    [profile],
  );
  const used = inUse(profile, verdict.value);

  async function duplicate() {
    navigate(routes.profile({ id: await addProfile({ ...profile, name: unusedName(name) }) }), { replace: true });
    toast('This is the copy.');
  }
  async function remove() {
    await deleteWithUndo(id, name);
    navigate(routes.profiles(), { replace: true });
  }
  async function activate() {
    await activateProfile(id);
    toast(`Music now plays through ${name}.`);
  }

  return (
    <Screen
      title={name}
      back={routes.profiles()}
      tools={<IconButton icon="edit" label="Rename" onClick={() => setIsNaming(true)} />}
      figure={<Gains entry={entry} used={used} />}
      actions={
        id !== activeProfile.value.id && (
          <Button kind="primary" icon="headphones" onClick={activate}>
            Use this profile
          </Button>
        )
      }
    >
      <Evidence entry={entry} used={used} />
      <ModelChoice entry={entry} />
      <List title="Check it, take it with you">
        {hasOwnEars(profile) && (
          <ProfileRow
            entry={entry}
            icon="check"
            title="Test your profile"
            detail="Is it really better for you?"
            href={routes.blindCheck()}
          />
        )}
        <ProfileRow
          entry={entry}
          icon="orbit"
          title="Practise"
          detail="Find sounds, and get used to your ears"
          href={routes.practice()}
        />
        <ProfileRow
          entry={entry}
          icon="chart"
          title="Hearing tests"
          detail="How well you place sounds"
          href={routes.tests()}
        />
        <Row
          icon="share"
          title="Export for other apps"
          detail="A song, or your ears for Android or a computer"
          href={routes.export({ profile: id })}
        />
        <Row
          icon="download"
          title="Save profile file"
          detail="For Auricle on another device"
          onClick={() => saveFile(profileFile(profile))}
        />
      </List>
      <div class="cluster">
        <Button small icon="copy" onClick={() => orToast(duplicate())}>
          Duplicate
        </Button>
        <Button small kind="danger" icon="trash" onClick={() => orToast(remove())}>
          Delete profile
        </Button>
      </div>
      {isNaming && (
        <NameSheet
          title="Rename"
          name={profile.name}
          onSave={(typed) => updateProfile(id, (stored) => ({ ...stored, name: typed }))}
          onClose={() => setIsNaming(false)}
        />
      )}
    </Screen>
  );
}
