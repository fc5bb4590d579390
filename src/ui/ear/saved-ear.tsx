import { useEffect, useMemo } from 'preact/hooks';
import { CROP_HEIGHT, CROP_WIDTH, draftOfTrace } from '../../ear/crop';
import { type EarDraft, isAdjustment, otherSide } from '../../ear/draft';
import { CONTOURS, type EarTrace } from '../../ear/trace';
import { deletePhoto, loadPhoto, savePhoto } from '../../storage/photos';
import { activeProfile, updateProfile } from '../../storage/profiles';
import type { StoredPhoto } from '../../storage/schema';
import { pictureFor } from '../../workers/model';
import { TracksChart } from '../charts/tracks-chart';
import { Busy, Button, download, fileNameFor, List, messageOf, Notice, Row, toast, useLoaded, useTask } from '../kit';
import { scaleInWords } from './scale-words';
import { Lines } from './stage/scene';
import { resumeTracing } from './steps';
import { chosenSide, queue, setQueue } from './work';

function Portrait({ trace, photo }: { trace: EarTrace; photo?: StoredPhoto }) {
  const url = useMemo(() => photo && URL.createObjectURL(new Blob([photo.bytes], { type: photo.type })), [photo]);
  useEffect(() => () => url && URL.revokeObjectURL(url), [url]);
  const [xs, ys] = [0, 1].map((axis) => [...trace.helix, trace.canal].map((point) => point[axis]));
  const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
  const height = 1.3 * (bottom - top);
  const width = (height * CROP_WIDTH) / CROP_HEIGHT;
  const box = photo?.box ?? [(left + right - width) / 2, (top + bottom - height) / 2, width, height];
  return (
    <svg
      class="ear-portrait"
      viewBox={box.join(' ')}
      role="img"
      aria-label={`The three lines of the ${trace.side} ear`}
    >
      {url && <image href={url} x={box[0]} y={box[1]} width={box[2]} height={box[3]} />}
      <Lines lines={CONTOURS.map((contour) => ({ points: trace[contour], contour }))} />
      <circle class="ear-canal" cx={trace.canal[0]} cy={trace.canal[1]} r={box[3] / 50} />
    </svg>
  );
}

export function SavedEar({ trace, isDrawing }: { trace: EarTrace; isDrawing: boolean }) {
  const { id, profile } = activeProfile.value;
  const { side } = trace;
  const other = otherSide(side);
  const kept = useLoaded(() => loadPhoto(id, side), [trace]);
  const picture = useLoaded(() => pictureFor(profile, side), [profile]);
  const { error, run } = useTask();
  const photo = kept.value;
  const setTrace = (value?: EarTrace) =>
    updateProfile(id, (stored) => ({ ...stored, ears: { ...stored.ears, [side]: value } }));

  const adjustsThis = (draft: EarDraft) => draft.side === side && isAdjustment(draft);

  /** An unfinished adjustment holds the crop too. */
  async function deleteCopies() {
    await deletePhoto(id, side);
    await setQueue(queue.value.filter((draft) => !adjustsThis(draft)));
  }

  function adjust({ bytes }: StoredPhoto) {
    resumeTracing(queue.value.find(adjustsThis) ?? { ...draftOfTrace(trace, bytes), isDrawing }, 'helix');
  }

  async function forgetPhoto() {
    await deleteCopies();
    kept.retry();
    toast('The photo is deleted. Your lines stay.');
  }

  async function remove() {
    await setTrace(undefined);
    await deleteCopies();
    const restore = async () => {
      if (photo) await savePhoto(id, side, photo);
      await setTrace(trace);
    };
    const undo = () => restore().catch((cause) => toast(messageOf(cause)));
    toast(`The ${side} ear is removed.`, { action: { label: 'Undo', run: undo } });
  }

  const exportTrace = () =>
    download(
      new File([JSON.stringify(trace)], fileNameFor(`${profile.name} ${side}`, 'ear.json'), {
        type: 'application/json',
      }),
    );

  return (
    <>
      <div class="ear-welcome">
        <Portrait trace={trace} photo={photo} />
        <div class="stack">
          <h2>{isDrawing ? 'The drawn ear is traced' : `Your ${side} ear is traced`}</h2>
          <p class="muted small">
            {trace.scaleUncertainty ? `Its scale is ${scaleInWords(trace.scaleUncertainty)}. ` : ''}
            {!profile.ears[other] && `It stands in for the ${other} ear too.`}
          </p>
          {!profile.ears[other] && !isDrawing && (
            <Button small onClick={() => (chosenSide.value = other)}>
              Add the {other} ear
            </Button>
          )}
        </div>
      </div>
      {picture.value ? (
        <TracksChart picture={picture.value} />
      ) : (
        picture.busy && <Busy label="Working out your notches…" />
      )}
      {(error ?? picture.error) && <Notice tone="error">{error ?? picture.error}</Notice>}
      <List>
        {photo && <Row icon="edit" title="Adjust the lines" onClick={() => adjust(photo)} />}
        {photo && (
          <Row icon="image" title="Delete the photo" detail="The lines stay" onClick={() => run(forgetPhoto)} />
        )}
        <Row icon="download" title="Save the lines as a file" onClick={exportTrace} />
        <Row icon="trash" title="Remove this ear" onClick={() => run(remove)} />
      </List>
    </>
  );
}
