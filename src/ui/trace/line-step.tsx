import { useMemo, useRef, useState } from 'preact/hooks';
import * as v from 'valibot';
import { project } from '../../core/geometry/homography';
import { distanceBetween, type Point } from '../../core/geometry/polyline';
import { averageTracks, trackPreview } from '../../core/profile/played-tracks';
import { CONTOUR_WORDS, contourFault, orderFault, traceFault } from '../../core/trace/check-trace';
import { conchaEnds } from '../../core/trace/concha-height';
import { editable, handleIndices, lineOfStroke, withHandleAt } from '../../core/trace/edit-line';
import type { NotchTracks } from '../../core/trace/notch-tracks';
import { SAMPLE_TRACE } from '../../core/trace/sample-ear';
import { CONTOURS, type ConchaEnd, type ContourName, type EarTrace } from '../../core/trace/trace';
import { contourInMm } from '../../core/trace/traced-tracks';
import { CROP_SUBJECT, projectLine, traceOf } from '../../core/vision/crop';
import { dropPreview, edit, queue } from '../../platform/drafts/ear-work';
import { drawingProfile } from '../../platform/drafts/save-ear';
import { logged } from '../../platform/errors/log';
import { activeProfile } from '../../platform/storage/profiles';
import { defineSetting } from '../../platform/storage/settings';
import { loadPopulation } from '../../platform/workers/population';
import { snapStroke } from '../../platform/workers/vision';
import { TracksChart } from '../charts/tracks-chart';
import { Button, IconButton, Switch, useLoaded, useTask } from '../kit';
import { Guide, StepScreen } from './step-screen';
import { type CroppedProps, goToStep, keepEar } from './steps';
import { type Handle, Viewer } from './viewer/viewer';

const snapsToEdges = defineSetting('snap-to-edges', v.boolean(), true);
const SNAP_REACH_MM = 2;
/** Anything shorter was a stray touch. */
const SHORTEST_STROKE_MM = 3;

const WORDS: Record<ContourName, { title: string; course: string }> = {
  helix: { title: 'The outer rim', course: 'the ear’s outline, from the top round to the lobe' },
  antihelix: { title: 'The ridge', course: 'the raised fold just outside the bowl' },
  concha: { title: 'The bowl', course: 'the edge of the hollow behind the canal' },
};

/** The end of the concha that is shown with each line. */
const ENDS: Partial<Record<ContourName, { end: ConchaEnd; name: string; tag: string; ask: string }>> = {
  helix: { end: 'hollowTop', name: 'Inside of the rim', tag: 'Inside', ask: 'Put “Inside” on the rim’s inner edge.' },
  concha: { end: 'bowlFloor', name: 'Floor of the bowl', tag: 'Floor', ask: 'Put “Floor” on its lowest point.' },
};

function faultOf(trace: EarTrace, contour: ContourName) {
  const outer = CONTOURS[CONTOURS.indexOf(contour) - 1];
  return contourFault(trace, contour, trace[contour]) ?? (outer && orderFault(trace, outer, contour));
}

const isWhole = (trace: EarTrace) => CONTOURS.every((name) => trace[name].length > 0);

function handlesOf(trace: EarTrace, contour: ContourName): Handle[] {
  const line = editable(trace[contour]);
  const handles: Omit<Handle, 'detail'>[] = handleIndices(contour).map((at, index, all) => ({
    point: line[at],
    name: `Point ${index + 1} of ${all.length} on the ${CONTOUR_WORDS[contour]}`,
  }));
  const conchaEnd = ENDS[contour];
  if (conchaEnd && isWhole(trace))
    handles.push({ point: conchaEnds(trace)[conchaEnd.end], name: conchaEnd.name, tag: conchaEnd.tag });
  return handles.map((handle) => {
    const [[behindMm, belowMm]] = contourInMm(trace, [handle.point]);
    return {
      ...handle,
      detail: `${Math.abs(behindMm).toFixed(1)} mm ${behindMm < 0 ? 'in front of' : 'behind'} the canal and ${Math.abs(belowMm).toFixed(1)} mm ${belowMm < 0 ? 'above' : 'below'} it`,
    };
  });
}

/** The tracks that the profile would play with this trace saved. While the trace is impossible, the last ones stand. */
function usePlayedTracks(trace: EarTrace, isDrawing: boolean) {
  const own = activeProfile.value.profile;
  const { value: model } = useLoaded(async () => {
    const [population, profile] = [await loadPopulation(), isDrawing ? drawingProfile() : own];
    return { preview: trackPreview(population, profile), average: averageTracks(population, profile) };
  }, [own]);
  const last = useRef<NotchTracks>([]);
  if (model && isWhole(trace) && !traceFault(trace)) last.current = model.preview(trace);
  return { inUse: last.current, average: model?.average };
}

export function LineStep({ contour, draft, plan, crop, proposal }: CroppedProps & { contour: ContourName }) {
  const settled = queue.value[0];
  const settledTrace = useMemo(() => traceOf(settled, plan, proposal), [settled]);
  const trace = traceOf(draft, plan, proposal);
  const tracks = usePlayedTracks(trace, draft.isDrawing);
  const conchaEnd = ENDS[contour];
  const hasLine = settledTrace[contour].length > 0;
  const fault = useMemo(() => (hasLine ? faultOf(settledTrace, contour) : undefined), [settledTrace]);
  const [wantsToDraw, setWantsToDraw] = useState(false);
  const isDrawing = wantsToDraw || !hasLine;
  const beforeRedraw = useRef(settled.lines);
  const snapping = useTask();
  const saving = useTask();
  const nextContour: ContourName | undefined = CONTOURS[CONTOURS.indexOf(contour) + 1];
  // The ridge is a crest, with no edge to snap to.
  const canSnap = contour !== 'antihelix';

  function setLine(line: Point[] | undefined, isDone = true) {
    edit({ lines: { ...settled.lines, [contour]: line && projectLine(plan.toPhoto, line) } }, isDone);
  }

  function moveHandle(handle: number, point: Point, isDone: boolean) {
    if (conchaEnd && handle === handleIndices(contour).length) {
      edit({ points: { ...settled.points, [conchaEnd.end]: project(plan.toPhoto, point) } }, isDone);
    } else setLine(withHandleAt(contour, editable(settledTrace[contour]), handle, point), isDone);
  }

  async function finishStroke(stroke: Point[]) {
    if (stroke.every((point) => distanceBetween(point, stroke[0]) * plan.mmPerPixel < SHORTEST_STROKE_MM)) {
      return dropPreview();
    }
    const drawn = lineOfStroke(stroke, plan.mmPerPixel);
    const snapped = canSnap && snapsToEdges.value && snapStroke(crop, drawn, SNAP_REACH_MM / plan.mmPerPixel);
    const line = await Promise.resolve(snapped || drawn).catch(logged('snapping a line', drawn));
    if (queue.value[0] !== settled) return;
    setLine(line);
    setWantsToDraw(Boolean(faultOf({ ...settledTrace, [contour]: line }, contour)));
  }

  function startRedraw() {
    beforeRedraw.current = settled.lines;
    setWantsToDraw(true);
  }

  function cancelRedraw() {
    if (fault && settled.lines !== beforeRedraw.current) edit({ lines: beforeRedraw.current });
    setWantsToDraw(false);
  }

  const working = isDrawing
    ? {
        onStroke: (stroke: Point[], isDone: boolean) =>
          isDone ? snapping.run(() => finishStroke(stroke)) : setLine(stroke, false),
      }
    : {
        handles: handlesOf(trace, contour),
        onMove: moveHandle,
      };
  const isUnderFinger = draft.lines !== settled.lines;
  const shownLines = CONTOURS.slice(0, CONTOURS.indexOf(contour) + 1).map((name) => ({
    points: trace[name],
    contour: name,
    isFaint: name !== contour || (isDrawing && !isUnderFinger && !fault),
  }));

  const figure = (
    <Viewer
      photo={crop}
      subject={CROP_SUBJECT}
      tagsOn={draft.side}
      lines={shownLines}
      canal={plan.canal}
      contour={contour}
      onCancel={dropPreview}
      {...working}
    />
  );
  const whileDrawing = (
    <>
      {canSnap && <Switch label="Snap to edges" checked={snapsToEdges.value} onChange={snapsToEdges.set} />}
      <Button busy={snapping.busy} disabled={!hasLine} onClick={cancelRedraw}>
        Cancel
      </Button>
    </>
  );
  const goOn = () => (nextContour ? goToStep(nextContour) : saving.run(() => keepEar(settled, trace, crop)));
  const whileChecking = (
    <>
      <Button icon="edit" onClick={startRedraw}>
        Redraw
      </Button>
      {fault?.mend === 'scale' ? (
        <Button kind="primary" onClick={() => goToStep('scale')}>
          Check the scale
        </Button>
      ) : (
        <Button kind="primary" busy={saving.busy} disabled={Boolean(fault)} onClick={goOn}>
          {nextContour ? 'Looks right' : 'Save this ear'}
        </Button>
      )}
    </>
  );
  const restore = () => {
    setLine(undefined);
    setWantsToDraw(false);
  };

  return (
    <StepScreen
      step={[CONTOURS.indexOf(contour) + 1, CONTOURS.length]}
      title={WORDS[contour].title}
      figure={figure}
      tools={
        proposal &&
        settled.lines[contour] && <IconButton icon="replay" label="Use the proposed line" onClick={restore} />
      }
      actions={isDrawing ? whileDrawing : whileChecking}
    >
      <TracksChart picture={tracks} highlight={contour} />
      <Guide
        side={draft.side}
        lines={[{ points: SAMPLE_TRACE[contour], contour }]}
        fault={fault?.message ?? saving.error}
      >
        {!proposal && !hasLine && 'No line could be proposed. '}
        <strong>{isDrawing ? 'Draw with one finger along' : 'Drag the dots until they follow'}</strong>{' '}
        {WORDS[contour].course}. {!isDrawing && conchaEnd?.ask}
      </Guide>
    </StepScreen>
  );
}
