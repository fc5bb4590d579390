import { storageState } from '../../platform/storage/database';
import { Button, Notice, toast } from '../kit';
import { offeredUpdate, waitingUpdate } from '../kit/updates';

const STORAGE_ADVICE = {
  unavailable:
    'This browser is blocking storage. Allow site data or leave private browsing, or back up in Settings before you go.',
  newer:
    'Your data was saved by a newer version of Auricle, and is left as it is. Go online and update to get it back.',
};

export function Banners() {
  const state = storageState.value;
  const takeOver = offeredUpdate.value;
  if (state === 'saving' && !takeOver) return null;
  async function update() {
    if (!(await takeOver?.())) toast('Close Auricle’s other tabs first, then update.');
  }
  function postpone() {
    waitingUpdate.value = undefined;
  }
  const choices = (
    <>
      <Button small onClick={update}>
        Update now
      </Button>
      <Button small kind="quiet" onClick={postpone}>
        Later
      </Button>
    </>
  );
  return (
    <div class="stack app-banners">
      {state !== 'saving' && (
        <Notice tone="warning" title="Nothing is being saved">
          {STORAGE_ADVICE[state]}
        </Notice>
      )}
      {takeOver && <Notice title="A new version is ready" actions={choices} />}
    </div>
  );
}
