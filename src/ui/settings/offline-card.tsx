import { useState } from 'preact/hooks';
import type { ExtraName } from '../../platform/offline/extras';
import { extraStatus, fetchAhead, removeExtra } from '../../platform/offline/fetch-ahead';
import { isInstalled } from '../../platform/offline/install';
import { offlineState } from '../../platform/offline/register';
import { Card, formatBytes, Notice, Progress, Switch, useLoaded, useTask } from '../kit';
import { InstallButton } from '../kit/install-button';

const STATE_TEXTS = {
  preparing: 'Auricle is being saved on this device, to work with no network.',
  ready: 'Auricle works with no network. Its larger parts are fetched when first used, or now if you switch them on.',
  unavailable:
    'Auricle could not be saved for use with no network. That needs a trusted HTTPS address, some free space, and a window that is not private.',
};

/** It grows a moment after it is shown, so buttons belong above the part that changes. */
export function OfflineCard() {
  return (
    <Card title="Offline">
      {!isInstalled.value && (
        <div class="cluster">
          <InstallButton />
        </div>
      )}
      <p class="muted">{STATE_TEXTS[offlineState.value]}</p>
      {offlineState.value === 'ready' && (
        <>
          <Extra name="finder" label="Ear finder" use="For finding your ear in a photo" />
          <Extra name="camera" label="Face tracking" use="For the guided photo and camera head tracking" />
          <Extra name="sofa" label="SOFA files" use="For importing measured ears, and for exports" />
          <Extra name="rooms" label="Your own rooms" use="For adding and playing them" />
          <Extra name="headphones" label="List of headphones" use="For finding yours by name" />
          <Extra name="decoders" label="Surround formats" use="For AC-3, E-AC-3 and surround Vorbis" />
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
  if (!status.value.isBuiltIn) return <p class="muted small">{label}: not in this copy of Auricle.</p>;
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
        detail={`${use}. ${formatBytes(status.value.byteCount)}.`}
        checked={status.value.isKept || isFetching}
        onChange={keep}
      />
      {isFetching && <Progress label={`Fetching ${label}`} value={share} />}
      {task.error && <Notice tone="error">{task.error}</Notice>}
    </>
  );
}
