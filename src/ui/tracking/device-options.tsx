import { t } from '../../platform/language/words';
import type { DeviceKind } from '../../platform/sensors/devices/kinds';
import { stopTracking } from '../../platform/sensors/tracker';
import { changeTracking, chosenDevice, reachableDevices } from '../../platform/sensors/tracking-sources';
import { Notice, Select } from '../kit';

const WORDS: Record<DeviceKind, { name: string; how: string }> = {
  headphones: {
    name: t('Headphones with a sensor'),
    how: t(
      'For those with Android’s head tracking, such as Sony’s XM5, connected to this computer. Windows often hides the sensor.',
    ),
  },
  witMotion: {
    name: 'WitMotion',
    how: t('A BWT901BLE or one like it, by Bluetooth. Keep it away from the earcups’ magnets.'),
  },
  wavesNx: { name: 'Waves Nx', how: t('By Bluetooth. Press its button to wake it.') },
  supperware: { name: 'Supperware Head Tracker 1', how: t('By USB. The browser will ask about MIDI devices.') },
  mrHeadTracker: {
    name: 'MrHeadTracker',
    how: t('By USB, with its switches set either way. The browser will ask about MIDI devices.'),
  },
};

function choose(device: DeviceKind): void {
  stopTracking();
  changeTracking({ device });
}

export function DeviceOptions() {
  const chosen = chosenDevice();
  if (!chosen)
    return (
      <Notice tone="warning">
        {t('This browser cannot reach a head tracker. Chrome on Android or a computer can.')}
      </Notice>
    );
  const options = reachableDevices().map((value) => ({ value, label: WORDS[value].name }));
  return (
    <>
      <Select label={t('Tracker')} value={chosen} options={options} onChange={choose} />
      <p class="small muted">
        {WORDS[chosen].how} <strong>{t('Not yet tried on the real device.')}</strong>
      </p>
    </>
  );
}
