import { version } from '../../../package.json';
import { Card, Details, List, Row, Screen, Segmented } from '../kit';
import { theme } from '../kit/theme';
import { routes } from '../routes/routes';
import { BackupCard } from './backup-card';
import { DeleteEverything } from './delete-everything';
import { LanguageCard } from './language-card';
import { OfflineCard } from './offline-card';

const THEMES = [
  { value: 'system', label: 'Automatic' },
  { value: 'light', label: 'Light' },
  { value: 'dark', label: 'Dark' },
] as const;

export default function SettingsScreen() {
  return (
    <Screen title="Settings">
      <List>
        <Row icon="sliders" title="Sound" detail="Room, loudspeakers and EQ" href={routes.sound()} />
        <Row icon="head" title="Head tracking" detail="Music stays put as you turn" href={routes.tracking()} />
        <Row icon="share" title="Listen to another tab" detail="Streaming and video" href={routes.otherTab()} />
        <Row icon="lab" title="Lab" detail="Hearing tests, charts and the playground" href={routes.lab()} />
        <Row icon="phone" title="Check this device" detail="Find what does not work here" href={routes.selfCheck()} />
      </List>
      <Card title="Look">
        <Segmented label="Theme" hideLabel value={theme.value} options={THEMES} onChange={theme.set} />
      </Card>
      <LanguageCard />
      <BackupCard />
      <Card title="Privacy">
        <p class="muted">
          Auricle has no account. It sends nothing anywhere unless you add a music server, which never gets ear data.
          Your photos, answers and music are kept by this browser, on this device.
        </p>
        <DeleteEverything />
      </Card>
      <OfflineCard />
      <Details summary={`About Auricle ${version}`}>
        <p>
          Your outer ear cuts notches into a sound, and they move as the sound rises. Your brain has learnt that
          pattern. Auricle estimates it, and puts it back into what headphones play. The model starts from that of
          Geronazzo, Spagnol and Avanzini (2011).
        </p>
        <p>
          The average ear was fitted to people measured for the CIPIC database (Algazi, Duda, Thompson and Avendano,
          2001; copyright the Regents of the University of California), the HUTUBS database (Brinkmann and others, 2019;
          CC BY 4.0) and the SONICOM database (Engel and others, 2023; CC BY-SA 3.0). Its accuracy was scored with
          simulated listeners, so let your own ears be the judge.
        </p>
        <p>
          Auricle is free software under the MIT licence. It uses <a href="licences.txt">these libraries and data</a>{' '}
          and the <a href="font-licence.txt">Fraunces typeface</a>.
        </p>
      </Details>
    </Screen>
  );
}
