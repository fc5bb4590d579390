import { inUse } from '../../core/profile/in-use';
import type { EarTrace } from '../../core/trace/trace';
import { draftOfTrace } from '../../core/vision/crop';
import { otherSide } from '../../core/vision/draft';
import { adjusts, chosenSide, forgetEar, queue } from '../../platform/drafts/ear-work';
import { replacingSavedEar } from '../../platform/drafts/save-ear';
import { t } from '../../platform/language/words';
import { loadPhoto } from '../../platform/storage/photos';
import { activeProfile } from '../../platform/storage/profiles';
import type { StoredPhoto } from '../../platform/storage/schema';
import { pictureFor } from '../../platform/workers/model';
import { AwaitedChart, TracksChart } from '../charts/tracks-chart';
import { Button, Failure, fileNameFor, List, offerUndo, Row, saveFile, useLoaded, useTask } from '../kit';
import { limitOf } from '../profiles/summary';
import { Portrait } from './portrait';
import { savedScaleInWords } from './scale-words';
import { goToStep, resumeTracing, type Step } from './steps';

export function SavedEar({ trace, isDrawing }: { trace: EarTrace; isDrawing: boolean }) {
  const { id, profile } = activeProfile.value;
  const { side } = trace;
  const other = otherSide(side);
  const kept = useLoaded(() => loadPhoto(id, side), [trace]);
  const picture = useLoaded(() => pictureFor(profile, side), [profile]);
  const { error, run } = useTask();
  const photo = kept.value;
  const used = inUse(profile);

  function adjust({ bytes }: StoredPhoto, step: Step) {
    const begun = queue.value.find((draft) => adjusts(draft, side));
    resumeTracing(begun ?? replacingSavedEar({ ...draftOfTrace(trace, bytes), isDrawing }));
    goToStep(step);
  }

  async function forget(withTrace: boolean) {
    const undo = await forgetEar(id, side, withTrace);
    kept.retry();
    offerUndo(
      withTrace
        ? side === 'left'
          ? t('Removed the left ear.')
          : t('Removed the right ear.')
        : t('Deleted the photo. Its lines stay.'),
      {
        ...undo,
        run: () => undo.run().then(kept.retry),
      },
    );
  }

  const exportTrace = () =>
    saveFile(
      new File([JSON.stringify(trace)], fileNameFor(`${profile.name} ${side}`, 'ear.json'), {
        type: 'application/json',
      }),
    );

  return (
    <>
      <div class="ear-result">
        <div class="ear-welcome">
          <Portrait trace={trace} photo={photo} />
          <div class="stack">
            <h2>
              {isDrawing
                ? t('The drawn ear is traced')
                : side === 'left'
                  ? t('Your left ear is traced')
                  : t('Your right ear is traced')}
            </h2>
            <p class="muted small">
              {savedScaleInWords(trace)}{' '}
              {limitOf(used, used.photo, profile) ||
                (!profile.ears[other] &&
                  (other === 'left'
                    ? t('It stands in for the left ear too.')
                    : t('It stands in for the right ear too.')))}
            </p>
            {!profile.ears[other] && !isDrawing && used.canTrace && (
              <Button small onClick={() => (chosenSide.value = other)}>
                {other === 'left' ? t('Add the left ear') : t('Add the right ear')}
              </Button>
            )}
          </div>
        </div>
        {picture.value ? <TracksChart picture={picture.value} /> : picture.busy && <AwaitedChart profile={profile} />}
      </div>
      <Failure error={error ?? picture.error} />
      <List>
        {photo && used.canTrace && (
          <Row icon="edit" title={t('Adjust the lines')} onClick={() => adjust(photo, 'helix')} />
        )}
        {photo && used.canTrace && (
          <Row icon="ruler" title={t('Set the size')} onClick={() => adjust(photo, 'scale')} />
        )}
        {photo && (
          <Row
            icon="image"
            title={t('Delete the photo')}
            detail={t('The lines stay')}
            onClick={() => run(() => forget(false))}
          />
        )}
        <Row icon="download" title={t('Save the lines as a file')} onClick={exportTrace} />
        <Row icon="trash" title={t('Remove this ear')} onClick={() => run(() => forget(true))} />
      </List>
    </>
  );
}
