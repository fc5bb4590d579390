import { useEffect, useState } from 'preact/hooks';
import { CONTOURS, type EarTrace } from '../../ear/trace';
import type { Side } from '../../geometry/direction';
import { deletePhoto, loadPhoto, savePhoto } from '../../storage/photos';
import { activateProfile, type ProfileEntry, updateProfile } from '../../storage/profiles';
import type { StoredPhoto } from '../../storage/schema';
import { navigate } from '../app/router';
import { Button, Notice, Row, Sheet, useLoaded, useTask } from '../kit';
import { offerUndo } from './actions';

const TITLES = { left: 'Left ear', right: 'Right ear' };

export function EarRow({ entry: { id, profile }, side }: { entry: ProfileEntry; side: Side }) {
  const trace = profile.ears[side];
  const photo = useLoaded(() => loadPhoto(id, side), [id, trace]);
  const [isOpen, setIsOpen] = useState(false);
  const task = useTask();

  function edit() {
    activateProfile(id);
    navigate(`/ear?side=${side}`);
  }
  const setTrace = (value?: EarTrace) =>
    updateProfile(id, (stored) => ({ ...stored, ears: { ...stored.ears, [side]: value } }));

  async function remove(withTrace: boolean) {
    const kept = await loadPhoto(id, side);
    // The photo goes first: one that outlived its trace could not be found to delete it.
    await deletePhoto(id, side);
    if (withTrace) await setTrace(undefined);
    photo.retry();
    setIsOpen(false);
    offerUndo(withTrace ? `Removed the ${side} ear.` : 'Deleted the photo. Its lines stay.', async () => {
      if (withTrace) await setTrace(trace);
      if (kept) await savePhoto(id, side, kept);
      photo.retry();
    });
  }

  if (!trace) {
    const hasOther = profile.ears.left ?? profile.ears.right;
    const detail = hasOther ? 'The other ear stands in for it.' : 'No photo yet. About 2 minutes.';
    return <Row icon="camera" title={TITLES[side]} detail={detail} onClick={edit} />;
  }
  const actions = (
    <>
      {photo.value && <Button onClick={() => task.run(() => remove(false))}>Delete photo only</Button>}
      <Button kind="danger" onClick={() => task.run(() => remove(true))}>
        Remove this ear
      </Button>
      <Button kind="primary" icon="edit" onClick={edit}>
        Change
      </Button>
    </>
  );
  return (
    <Row
      icon="ear"
      title={TITLES[side]}
      detail={photo.value ? 'Traced, with its photo' : 'Traced'}
      onClick={() => setIsOpen(true)}
    >
      <Sheet open={isOpen} title={TITLES[side]} actions={actions} onClose={() => setIsOpen(false)}>
        <TracedEar trace={trace} photo={photo.value} />
        <p class="muted small">Only the lines shape the sound. The photo is never exported or backed up.</p>
        {task.error && <Notice tone="error">{task.error}</Notice>}
      </Sheet>
    </Row>
  );
}

function TracedEar({ trace, photo }: { trace: EarTrace; photo?: StoredPhoto }) {
  const [url, setUrl] = useState<string>();
  useEffect(() => {
    const made = photo && URL.createObjectURL(new Blob([photo.bytes], { type: photo.type }));
    setUrl(made);
    return () => made && URL.revokeObjectURL(made);
  }, [photo]);
  const points = [trace.canal, ...CONTOURS.flatMap((name) => trace[name])];
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  const side = 1.25 * Math.max(Math.max(...xs) - Math.min(...xs), Math.max(...ys) - Math.min(...ys));
  const corner = [xs, ys].map((values) => (Math.min(...values) + Math.max(...values) - side) / 2);
  const [x, y, width, height] = photo?.box ?? [];
  return (
    <svg class="profiles-ear" viewBox={`${corner.join(' ')} ${side} ${side}`} role="img" aria-label="The traced lines">
      {url && photo && <image href={url} {...{ x, y, width, height }} preserveAspectRatio="none" />}
      {CONTOURS.map((name) => (
        <polyline key={name} points={trace[name].join(' ')} style={{ stroke: `var(--${name})` }} />
      ))}
      <circle cx={trace.canal[0]} cy={trace.canal[1]} r={side / 60} />
    </svg>
  );
}
