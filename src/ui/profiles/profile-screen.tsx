import { useState } from 'preact/hooks';
import { inUse } from '../../core/profile/in-use';
import { t } from '../../platform/language/words';
import { activateProfile, activeProfile, type ProfileEntry, updateProfile } from '../../platform/storage/profiles';
import { tuningReportFor } from '../../platform/workers/model';
import { Button, IconButton, List, Row, Screen, toast, useLoaded } from '../kit';
import { MORE } from '../library/icons';
import { Evidence } from './evidence';
import { Gains } from './gains';
import { entryAt, MissingProfile } from './missing-profile';
import { NameSheet } from './name-sheet';
import { ProfileMenu } from './profile-menu';
import './profiles.css';
import { routes, type ScreenProps } from '../routes/routes';
import { nameOf } from './summary';

export default function ProfileScreen({ params }: ScreenProps) {
  const entry = entryAt(params.id);
  return entry ? <ProfilePage key={entry.id} entry={entry} /> : <MissingProfile />;
}

function ProfilePage({ entry }: { entry: ProfileEntry }) {
  const { id, profile } = entry;
  const [sheet, setSheet] = useState<'menu' | 'name'>();
  const closeSheet = () => setSheet(undefined);
  const name = nameOf(profile);
  const verdict = useLoaded(
    async () => (inUse(profile).answers.effect === 'full' ? (await tuningReportFor(profile)).answers : undefined),
    [profile],
  );
  const used = inUse(profile, verdict.value);

  async function activate() {
    await activateProfile(id);
    toast(t('Music now plays through {name}.', { name }));
  }

  return (
    <Screen
      title={name}
      back={routes.profiles()}
      tools={<IconButton icon={MORE} label={t('More')} aria-haspopup="dialog" onClick={() => setSheet('menu')} />}
      figure={<Gains entry={entry} used={used} />}
      actions={
        id !== activeProfile.value.id && (
          <Button kind="primary" icon="headphones" onClick={activate}>
            {t('Use this profile')}
          </Button>
        )
      }
    >
      <Evidence entry={entry} used={used} />
      <List>
        <Row icon="share" title={t('Export for other apps')} href={routes.export({ profile: id })} />
        <Row
          icon="lab"
          title={t('Lab')}
          detail={t('Hearing tests, charts and the playground')}
          href={routes.lab({ profile: id })}
        />
      </List>
      {sheet === 'menu' && <ProfileMenu entry={entry} onRename={() => setSheet('name')} onClose={closeSheet} />}
      {sheet === 'name' && (
        <NameSheet
          title={t('Rename')}
          name={profile.name}
          onSave={(typed) => updateProfile(id, (stored) => ({ ...stored, name: typed }))}
          onClose={closeSheet}
        />
      )}
    </Screen>
  );
}
