import { t } from '../../platform/language/words';
import { storageState } from '../../platform/storage/database';
import { Button, Notice, toast } from '../kit';
import { offeredUpdate, waitingUpdate } from '../kit/updates';

const storageAdvice = () => ({
  unavailable: t(
    'This browser is blocking storage. Allow site data or leave private browsing, or back up in Settings before you go.',
  ),
  newer: t(
    'Your data was saved by a newer version of Auricle, and is left as it is. Go online and update to get it back.',
  ),
});

export function Banners() {
  const state = storageState.value;
  const takeOver = offeredUpdate.value;
  if (state === 'saving' && !takeOver) return null;
  async function update() {
    if (!(await takeOver?.())) toast(t('Close Auricle’s other tabs first, then update.'));
  }
  function postpone() {
    waitingUpdate.value = undefined;
  }
  const choices = (
    <>
      <Button small onClick={update}>
        {t('Update now')}
      </Button>
      <Button small kind="quiet" onClick={postpone}>
        {t('Later')}
      </Button>
    </>
  );
  return (
    <div class="stack app-banners">
      {state !== 'saving' && (
        <Notice tone="warning" title={t('Nothing is being saved')}>
          {storageAdvice()[state]}
        </Notice>
      )}
      {takeOver && <Notice title={t('A new version is ready')} actions={choices} />}
    </div>
  );
}
