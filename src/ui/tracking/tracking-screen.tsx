import { useState } from 'preact/hooks';
import { t } from '../../platform/language/words';
import {
  isTracking,
  recentre,
  screenMayLock,
  startTracking,
  stopTracking,
  tracking,
} from '../../platform/sensors/tracker';
import {
  changeTracking,
  chosenDevice,
  offeredSources,
  type TrackingSourceName,
  trackingSettings,
} from '../../platform/sensors/tracking-sources';
import { Button, Card, Details, Notice, Screen, Switch } from '../kit';
import { routes } from '../routes/routes';
import { Stage } from '../stage/stage';
import { DeviceOptions } from './device-options';
import { NodSheet } from './nod-sheet';
import { SourcePicture } from './source-pictures';
import { TrackerOptions } from './tracker-options';
import { TrackingNotice } from './tracking-controls';

const WORDS: Record<TrackingSourceName, { name: string; how: string }> = {
  hand: {
    name: t('Phone in hand'),
    how: t('Hold the phone in front of you and turn your whole body with it. The loudspeakers stay where they are.'),
  },
  headband: {
    name: t('Phone on headband'),
    how: t('Strap the phone to your headphones, and it follows every turn, nod and tilt of your head.'),
  },
  camera: {
    name: t('Phone on a desk'),
    how: t(
      'Stand the phone an arm’s length away, facing you. Its camera follows your head, and no picture is kept or sent. The first use fetches about 15 MB.',
    ),
  },
  device: {
    name: t('Tracker on your head'),
    how: t('A small sensor on your headphones, or inside them, follows every turn, nod and tilt.'),
  },
  osc: {
    name: t('Tracker on a desktop'),
    how: t(
      'opentrack, a tracker’s own program or motion capture sends your pose to Auricle’s server on this computer.',
    ),
  },
};

function chooseSource(sourceName: TrackingSourceName): void {
  stopTracking();
  changeTracking({ way: sourceName });
}

export default function TrackingScreen() {
  const [isTeaching, setIsTeaching] = useState(false);
  const { way: sourceName, drifts, mounting, axes } = trackingSettings.value;
  const isOn = isTracking.value;
  const isStarting = tracking.value.state === 'starting';
  const device = sourceName === 'device' ? chosenDevice() : undefined;
  const pupil = sourceName === 'headband' ? 'phone' : device;
  const isTaught = device ? axes[device] : mounting;
  const teach = () => setIsTeaching(true);
  const start = pupil && !isTaught ? teach : startTracking;
  const actions = (
    <>
      {isOn && <Button onClick={stopTracking}>{t('Stop')}</Button>}
      <Button
        key="main"
        kind="primary"
        icon={isOn ? 'target' : 'head'}
        busy={isStarting}
        onClick={isOn ? recentre : start}
      >
        {isStarting ? t('Starting') : isOn ? t('Recentre') : t('Start tracking')}
      </Button>
    </>
  );
  const sources = (
    <fieldset class="tracking-sources">
      <legend class="visually-hidden">{t('Way to track')}</legend>
      {offeredSources().map((name) => (
        <label key={name}>
          <input type="radio" name="source" checked={name === sourceName} onChange={() => chooseSource(name)} />
          <SourcePicture sourceName={name} />
          {WORDS[name].name}
        </label>
      ))}
    </fieldset>
  );
  const stage = (
    <div class="tracking-live">
      <Stage />
    </div>
  );
  return (
    <Screen title={t('Head tracking')} back={routes.player()} figure={isOn ? stage : sources} actions={actions}>
      <TrackingNotice />
      {isOn && screenMayLock.value && (
        <Notice tone="warning">
          {t(
            'The phone would not keep its screen on, and tracking pauses when it locks. Turn off battery saving, or set a longer time before it locks.',
          )}
        </Notice>
      )}
      <Card title={WORDS[sourceName].name}>
        <p class="muted">{WORDS[sourceName].how}</p>
        {sourceName === 'device' && <DeviceOptions />}
        {pupil && isTaught && (
          <Button small onClick={teach}>
            {device ? t('It sits differently: teach it again') : t('The phone sits differently: nod again')}
          </Button>
        )}
        {sourceName === 'osc' && <TrackerOptions onTeach={teach} />}
        <Switch
          label={t('Drift back to the front')}
          detail={t('The loudspeakers slowly come round to where you face, so you can walk with them.')}
          checked={drifts[sourceName]}
          onChange={(isDrifting) => changeTracking({ drifts: { ...drifts, [sourceName]: isDrifting } })}
        />
      </Card>
      <Details summary={t('Why track, and what to expect')}>
        <p>
          {t(
            'Small turns of the head are how ears tell front from back. When the sound stays put as you move, it leaves your head and settles in the room.',
          )}
        </p>
        <p>
          {t(
            'A phone’s sensor and camera work only while Auricle is in view, so the screen stays on. If you lock it, the music carries on from the front. A tracker on your head needs no screen. No browser can reach the sensor in AirPods.',
          )}
        </p>
        <p>
          {t('Bluetooth delays the sound enough to be felt in a quick turn. Wired headphones follow more closely.')}
        </p>
      </Details>
      {isTeaching && <NodSheet pupil={pupil ?? 'osc'} onClose={() => setIsTeaching(false)} />}
    </Screen>
  );
}
