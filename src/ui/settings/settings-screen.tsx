import { version } from '../../../package.json';
import { t, tAs } from '../../platform/language/words';
import { Card, Details, List, Row, rich, Screen, Segmented } from '../kit';
import { theme } from '../kit/theme';
import { routes } from '../routes/routes';
import { BackupCard } from './backup-card';
import { DeleteEverything } from './delete-everything';
import { LanguageCard } from './language-card';
import { OfflineCard } from './offline-card';

const THEMES = [
  { value: 'system', label: t('Automatic') },
  { value: 'light', label: tAs('theme', 'Light') },
  { value: 'dark', label: tAs('theme', 'Dark') },
] as const;

export default function SettingsScreen() {
  return (
    <Screen title={t('Settings')}>
      <List>
        <Row icon="sliders" title={t('Sound')} detail={t('Room, loudspeakers and EQ')} href={routes.sound()} />
        <Row
          icon="head"
          title={t('Head tracking')}
          detail={t('Music stays put as you turn')}
          href={routes.tracking()}
        />
        <Row
          icon="share"
          title={t('Listen to another tab')}
          detail={t('Streaming and video')}
          href={routes.otherTab()}
        />
        <Row icon="lab" title={t('Lab')} detail={t('Hearing tests, charts and the playground')} href={routes.lab()} />
        <Row
          icon="phone"
          title={t('Check this device')}
          detail={t('Find what does not work here')}
          href={routes.selfCheck()}
        />
      </List>
      <Card title={tAs('appearance', 'Look')}>
        <Segmented label={t('Theme')} hideLabel value={theme.value} options={THEMES} onChange={theme.set} />
      </Card>
      <LanguageCard />
      <BackupCard />
      <Card title={t('Privacy')}>
        <p class="muted">
          {t(
            'Auricle has no account. It sends nothing anywhere unless you add a music server, which never gets ear data. Your photos, answers and music are kept by this browser, on this device.',
          )}
        </p>
        <DeleteEverything />
      </Card>
      <OfflineCard />
      <Details summary={t('About Auricle {version}', { version })}>
        <p>
          {t(
            'Your outer ear cuts notches into a sound, and they move as the sound rises. Your brain has learnt that pattern. Auricle estimates it, and puts it back into what headphones play. The model starts from that of Geronazzo, Spagnol and Avanzini (2011).',
          )}
        </p>
        <p>
          {t(
            'The average ear was fitted to people measured for the CIPIC database (Algazi, Duda, Thompson and Avendano, 2001; copyright the Regents of the University of California), the HUTUBS database (Brinkmann and others, 2019; CC BY 4.0) and the SONICOM database (Engel and others, 2023; CC BY-SA 3.0). Its accuracy was scored with simulated listeners, so let your own ears be the judge.',
          )}
        </p>
        <p>
          {rich(
            t(
              'Auricle is free software under the MIT licence. It uses <a>these libraries and data</a> and the <b>Fraunces typeface</b>.',
            ),
            { a: (text) => <a href="licences.txt">{text}</a>, b: (text) => <a href="font-licence.txt">{text}</a> },
          )}
        </p>
      </Details>
    </Screen>
  );
}
