import { useMemo, useRef, useState } from 'preact/hooks';
import * as v from 'valibot';
import { project } from '../../core/geometry/homography';
import { distanceBetween, type Point } from '../../core/geometry/polyline';
import { averageTracks, trackPreview } from '../../core/profile/played-tracks';
import { contourFault, orderFault, traceFault } from '../../core/trace/check-trace';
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
import { numberText, t, tAs } from '../../platform/language/words';
import { activeProfile } from '../../platform/storage/profiles';
import { defineSetting } from '../../platform/storage/settings';
import { loadPopulation } from '../../platform/workers/population';
import { snapStroke } from '../../platform/workers/vision';
import { TracksChart } from '../charts/tracks-chart';
import { Button, IconButton, Switch, useLoaded, useTask } from '../kit';
import { Guide, instruction, StepScreen } from './step-screen';
import { type CroppedProps, goToStep, keepEar } from './steps';
import { type Handle, Viewer } from './viewer/viewer';

const snapsToEdges = defineSetting('snap-to-edges', v.boolean(), true);
const SNAP_REACH_MM = 2;
/** Anything shorter was a stray touch. */
const SHORTEST_STROKE_MM = 3;

const WORDS: Record<
  ContourName,
  { title: string; draw: string; drag: string; point(number: number, total: number): string }
> = {
  helix: {
    title: t('The outer rim'),
    draw: t('<b>Draw with one finger along</b> the ear’s outline, from the top round to the lobe.'),
    drag: t('<b>Drag the dots until they follow</b> the ear’s outline, from the top round to the lobe.'),
    point: (number, total) => t('Point {number} of {total} on the outer rim', { number, total }),
  },
  antihelix: {
    title: t('The ridge'),
    draw: t('<b>Draw with one finger along</b> the raised fold just outside the bowl.'),
    drag: t('<b>Drag the dots until they follow</b> the raised fold just outside the bowl.'),
    point: (number, total) => t('Point {number} of {total} on the ridge', { number, total }),
  },
  concha: {
    title: t('The bowl'),
    draw: t('<b>Draw with one finger along</b> the edge of the hollow behind the canal.'),
    drag: t('<b>Drag the dots until they follow</b> the edge of the hollow behind the canal.'),
    point: (number, total) => t('Point {number} of {total} on the bowl', { number, total }),
  },
};

/** The end of the concha that is shown with each line. */
const ENDS: Partial<Record<ContourName, { end: ConchaEnd; name: string; tag: string; ask: string }>> = {
  helix: {
    end: 'hollowTop',
    name: t('Inside of the rim'),
    tag: t('Inside'),
    ask: t('Put “Inside” on the rim’s inner edge.'),
  },
  concha: {
    end: 'bowlFloor',
    name: t('Floor of the bowl'),
    tag: tAs('bottom of the ear’s bowl', 'Floor'),
    ask: t('Put “Floor” on its lowest point.'),
  },
};

function faultOf(trace: EarTrace, contour: ContourName) {
  const outer = CONTOURS[CONTOURS.indexOf(contour) - 1];
  return contourFault(trace, contour, trace[contour]) ?? (outer && orderFault(trace, outer, contour));
}

const isWhole = (trace: EarTrace) => CONTOURS.every((name) => trace[name].length > 0);

function placeInWords(behindMm: number, belowMm: number): string {
  const [x, y] = [behindMm, belowMm].map((mm) => numberText(Math.abs(mm), 1));
  if (behindMm < 0) {
    return belowMm < 0
      ? t('{x} mm in front of the canal and {y} mm above it', { x, y })
      : t('{x} mm in front of the canal and {y} mm below it', { x, y });
  }
  return belowMm < 0
    ? t('{x} mm behind the canal and {y} mm above it', { x, y })
    : t('{x} mm behind the canal and {y} mm below it', { x, y });
}

function handlesOf(trace: EarTrace, contour: ContourName): Handle[] {
  const line = editable(trace[contour]);
  const handles: Omit<Handle, 'detail'>[] = handleIndices(contour).map((at, index, all) => ({
    point: line[at],
    name: WORDS[contour].point(index + 1, all.length),
  }));
  const conchaEnd = ENDS[contour];
  if (conchaEnd && isWhole(trace))
    handles.push({ point: conchaEnds(trace)[conchaEnd.end], name: conchaEnd.name, tag: conchaEnd.tag });
  return handles.map((handle) => {
    const [[behindMm, belowMm]] = contourInMm(trace, [handle.point]);
    return { ...handle, detail: placeInWords(behindMm, belowMm) };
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
      {canSnap && <Switch label={t('Snap to edges')} checked={snapsToEdges.value} onChange={snapsToEdges.set} />}
      <Button busy={snapping.busy} disabled={!hasLine} onClick={cancelRedraw}>
        {t('Cancel')}
      </Button>
    </>
  );
  const goOn = () => (nextContour ? goToStep(nextContour) : saving.run(() => keepEar(settled, trace, crop)));
  const whileChecking = (
    <>
      <Button icon="edit" onClick={startRedraw}>
        {t('Redraw')}
      </Button>
      {fault?.mend === 'scale' ? (
        <Button kind="primary" onClick={() => goToStep('scale')}>
          {t('Check the scale')}
        </Button>
      ) : (
        <Button kind="primary" busy={saving.busy} disabled={Boolean(fault)} onClick={goOn}>
          {nextContour ? t('Looks right') : t('Save this ear')}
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
        settled.lines[contour] && <IconButton icon="replay" label={t('Use the proposed line')} onClick={restore} />
      }
      actions={isDrawing ? whileDrawing : whileChecking}
    >
      <TracksChart picture={tracks} highlight={contour} />
      <Guide
        side={draft.side}
        lines={[{ points: SAMPLE_TRACE[contour], contour }]}
        fault={fault?.message ?? saving.error}
      >
        {!proposal && !hasLine && `${t('No line could be proposed.')} `}
        {instruction(WORDS[contour][isDrawing ? 'draw' : 'drag'])} {!isDrawing && conchaEnd?.ask}
      </Guide>
    </StepScreen>
  );
}
