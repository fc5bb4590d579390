import { useEffect } from 'preact/hooks';
import { type EarDraft, otherSide } from '../../core/vision/draft';
import { withFoundEar } from '../../core/vision/draft-found';
import { amend, queue } from '../../platform/drafts/ear-work';
import { t } from '../../platform/language/words';
import { activeProfile } from '../../platform/storage/profiles';
import { cardBeside, findEar } from '../../platform/workers/vision';
import { Busy, Button, Screen, useLoaded } from '../kit';
import { navigate } from '../routes/router';
import { routes } from '../routes/routes';
import { Guide } from './step-screen';
import { goToStep, type StepProps } from './steps';
import { wholeOf } from './viewer/view';
import { Viewer } from './viewer/viewer';

/**
 * Selfies are often mirrored. A picture is taken at its word unless that would overwrite the other ear, when the
 * listener asked for this one.
 */
function holdsToSide({ side, isAnySide, isDrawing }: EarDraft): boolean {
  const other = otherSide(side);
  const isQueued = queue.value.some((draft) => draft.side === other && !draft.isDrawing);
  return isDrawing || isQueued || (!isAnySide && Boolean(activeProfile.value.profile.ears[other]));
}

/** Replaces the step in hand, since the photo that it showed is about to be. */
export function takeAnother({ side, isAnySide }: EarDraft): void {
  navigate(routes.capture(isAnySide ? {} : { side }), { replace: true });
}

export function FindStep({ draft, photo }: StepProps) {
  const { busy, value, error, retry } = useLoaded(async () => {
    const ear = await findEar(photo);
    if (!ear) return;
    const cardCorners = draft.cardCorners.length > 0 ? draft.cardCorners : (await cardBeside(photo, ear))?.corners;
    return { ...withFoundEar(draft, ear, holdsToSide(draft)), cardCorners: cardCorners ?? [] };
  }, [photo]);
  useEffect(() => {
    if (!value) return;
    amend(value);
    goToStep('check', { replace: true });
  }, [value]);

  if (busy || value) return <Busy label={t('Finding your ear…')} />;
  return (
    <Screen
      title={error ? t('Your ear was not looked for') : t('No ear here')}
      back={routes.ear()}
      fill
      figure={<Viewer photo={photo} subject={wholeOf(photo)} />}
      actions={
        <>
          <Button onClick={() => goToStep('marks', { replace: true })}>{t('Mark by hand')}</Button>
          <Button kind="primary" onClick={error ? retry : () => takeAnother(draft)}>
            {error ? t('Try again') : t('Another photo')}
          </Button>
        </>
      }
    >
      <Guide side={draft.side} fault={error}>
        <strong>{t('Auricle sees no ear in this picture.')}</strong>{' '}
        {t('It needs the whole ear, from the side, with no hair over it.')}
      </Guide>
    </Screen>
  );
}
