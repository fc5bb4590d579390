import { hasOwnEars } from '../../core/profile/in-use';
import { t } from '../../platform/language/words';
import { activeProfile, profiles } from '../../platform/storage/profiles';
import { List, Row, Screen } from '../kit';
import { MissingProfile } from '../profiles/missing-profile';
import { nameOf } from '../profiles/summary';
import { ProfileRow } from '../profiles/switching';
import { place } from '../routes/router';
import { routes } from '../routes/routes';
import { ModelChoice } from './model-choice';

/** For the curious: nothing here is needed to listen. */
export default function LabScreen() {
  const id = place.value.query.get('profile') ?? activeProfile.value.id;
  const entry = profiles.value.find((held) => held.id === id);
  if (!entry) return <MissingProfile />;
  return (
    <Screen
      title={t('Lab')}
      back={routes.profile({ id })}
      lead={t('Explore how you hear with “{name}”.', { name: nameOf(entry.profile) })}
    >
      <List>
        <ProfileRow
          entry={entry}
          icon="orbit"
          title={t('Playground')}
          detail={t('Move a sound around your head')}
          href={routes.playground()}
        />
        <ProfileRow
          entry={entry}
          icon="target"
          title={t('Practise')}
          detail={t('Learn to find sounds')}
          href={routes.practice()}
        />
        {hasOwnEars(entry.profile) && (
          <ProfileRow
            entry={entry}
            icon="check"
            title={t('Test your profile')}
            detail={t('Is it really better for you?')}
            href={routes.blindCheck()}
          />
        )}
        <ProfileRow
          entry={entry}
          icon="headphones"
          title={t('Hearing tests')}
          detail={t('Three published experiments')}
          href={routes.tests()}
        />
        <Row
          icon="chart"
          title={t('Ear chart')}
          detail={t('How your ears shape a sound')}
          href={routes.notches({ id })}
        />
        <ProfileRow
          entry={entry}
          icon="play"
          title={t('Hear the effect')}
          detail={t('Play the demo again')}
          href={routes.demo()}
        />
      </List>
      <ModelChoice entry={entry} />
    </Screen>
  );
}
