import type { EarTrace } from '../../core/trace/trace';
import { draftOfTrace } from '../../core/vision/crop';
import { otherSide } from '../../core/vision/draft';
import { chosenSide, queue, setQueue } from '../../platform/drafts/ear-work';
import { adjusts, forgetEar } from '../../platform/drafts/kept-ear';
import { loadPhoto } from '../../platform/storage/photos';
import { activeProfile } from '../../platform/storage/profiles';
import type { StoredPhoto } from '../../platform/storage/schema';
import { pictureFor } from '../../platform/workers/model';
import { AwaitedChart, TracksChart } from '../charts/tracks-chart';
import { Button, fileNameFor, List, Notice, offerUndo, Row, saveFile, useLoaded, useTask } from '../kit';
import { routes } from '../routes/routes';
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

  function adjust({ bytes }: StoredPhoto, step: Step) {
    const begun = queue.value.find((draft) => adjusts(draft, side));
    resumeTracing(begun ?? { ...draftOfTrace(trace, bytes), isDrawing });
    goToStep(step);
  }

  async function forget(withTrace: boolean) {
    const undo = await forgetEar(id, side, withTrace);
    await setQueue(queue.value.filter((draft) => !adjusts(draft, side)));
    kept.retry();
    offerUndo(withTrace ? `Removed the ${side} ear.` : 'Deleted the photo. Its lines stay.', {
      ...undo,
      run: () => undo.run().then(kept.retry),
    });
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
            <h2>{isDrawing ? 'The drawn ear is traced' : `Your ${side} ear is traced`}</h2>
            <p class="muted small">
              {savedScaleInWords(trace)}
              {!profile.ears[other] && `It stands in for the ${other} ear too.`}
            </p>
            {!profile.ears[other] && !isDrawing && (
              <Button small onClick={() => (chosenSide.value = other)}>
                Add the {other} ear
              </Button>
            )}
          </div>
        </div>
        {picture.value ? <TracksChart picture={picture.value} /> : picture.busy && <AwaitedChart profile={profile} />}
      </div>
      {profile.model === 'measured' && (
        <Notice>
          This profile plays its measurements as they are.{' '}
          <a href={routes.profile({ id })}>Choose the Personal model</a> to hear the trace.
        </Notice>
      )}
      {(error ?? picture.error) && <Notice tone="error">{error ?? picture.error}</Notice>}
      <List>
        {photo && <Row icon="edit" title="Adjust the lines" onClick={() => adjust(photo, 'helix')} />}
        {photo && <Row icon="ruler" title="Set the size" onClick={() => adjust(photo, 'scale')} />}
        {photo && (
          <Row icon="image" title="Delete the photo" detail="The lines stay" onClick={() => run(() => forget(false))} />
        )}
        <Row icon="download" title="Save the lines as a file" onClick={exportTrace} />
        <Row icon="trash" title="Remove this ear" onClick={() => run(() => forget(true))} />
      </List>
    </>
  );
}
