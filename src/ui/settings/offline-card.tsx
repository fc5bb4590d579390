import { useState } from 'preact/hooks';
import { t } from '../../platform/language/words';
import type { ExtraName } from '../../platform/offline/extras';
import { extraStatus, fetchAhead, removeExtra } from '../../platform/offline/fetch-ahead';
import { isInstalled } from '../../platform/offline/install';
import { offlineState } from '../../platform/offline/register';
import { Card, formatBytes, Notice, Progress, Switch, useLoaded, useTask } from '../kit';
import { InstallButton } from '../kit/install-button';

const STATE_TEXTS = {
  preparing: t('Auricle is being saved on this device, to work with no network.'),
  ready: t(
    'Auricle works with no network. Its larger parts are fetched when first used, or now if you switch them on.',
  ),
  unavailable: t(
    'Auricle could not be saved for use with no network. That needs a trusted HTTPS address, some free space, and a window that is not private.',
  ),
};

/** It grows a moment after it is shown, so buttons belong above the part that changes. */
export function OfflineCard() {
  return (
    <Card title={t('Offline')}>
      {!isInstalled.value && (
        <div class="cluster">
          <InstallButton />
        </div>
      )}
      <p class="muted">{STATE_TEXTS[offlineState.value]}</p>
      {offlineState.value === 'ready' && (
        <>
          <Extra name="finder" label={t('Ear finder')} use={t('For finding your ear in a photo')} />
          <Extra name="camera" label={t('Face tracking')} use={t('For the guided photo and camera head tracking')} />
          <Extra name="sofa" label={t('SOFA files')} use={t('For importing measured ears, and for exports')} />
          <Extra name="rooms" label={t('Your own rooms')} use={t('For adding and playing them')} />
          <Extra name="headphones" label={t('List of headphones')} use={t('For finding yours by name')} />
          <Extra name="decoders" label={t('Surround formats')} use={t('For AC-3, E-AC-3 and surround Vorbis')} />
        </>
      )}
    </Card>
  );
}

function Extra({ name, label, use }: { name: ExtraName; label: string; use: string }) {
  const status = useLoaded(() => extraStatus(name), []);
  const task = useTask();
  const [share, setShare] = useState<number>();
  if (!status.value) return null;
  if (!status.value.isBuiltIn)
    return <p class="muted small">{t('{part}: not in this copy of Auricle.', { part: label })}</p>;
  async function keep(isWanted: boolean) {
    if (task.busy) return;
    setShare(isWanted ? 0 : undefined);
    await task.run(() => (isWanted ? fetchAhead(name, setShare) : removeExtra(name)));
    status.retry();
  }
  const isFetching = (task.busy || status.busy) && share !== undefined;
  return (
    <>
      <Switch
        label={label}
        detail={`${use} · ${formatBytes(status.value.byteCount)}`}
        checked={status.value.isKept || isFetching}
        onChange={keep}
      />
      {isFetching && <Progress label={t('Fetching {part}', { part: label })} value={share} />}
      {task.error && <Notice tone="error">{task.error}</Notice>}
    </>
  );
}
