import { historyOf } from '../../platform/drafts/hearing-tests';
import { t } from '../../platform/language/words';
import { activateProfile, activeProfile, profiles } from '../../platform/storage/profiles';
import { List, Row, Screen, Select, useLoaded } from '../kit';
import { routes } from '../routes/routes';
import { ABOUT, headlineOf, TEST_NAMES } from './about';

export default function TestsScreen() {
  const { id } = activeProfile.value;
  const history = useLoaded(() => historyOf(id), [id]);
  return (
    <Screen
      title={t('Hearing tests')}
      back={routes.lab()}
      lead={t('Three published experiments. Compare yourself with the people who took them.')}
    >
      <Select
        label={t('Listen through')}
        value={id}
        options={profiles.value.map((entry) => ({ value: entry.id, label: entry.profile.name }))}
        onChange={activateProfile}
      />
      <List>
        {TEST_NAMES.map((test) => {
          const { icon, title, question } = ABOUT[test];
          const last = history.value?.findLast(({ data }) => data.run.test === test);
          const detail = last ? t('Last time: {result}', { result: headlineOf(last.data.run) }) : question;
          return <Row key={test} {...{ icon, title, detail }} href={routes.test({ test })} />;
        })}
      </List>
      <p class="small muted">{t('They measure how well a profile works for you. They are not medical tests.')}</p>
    </Screen>
  );
}
