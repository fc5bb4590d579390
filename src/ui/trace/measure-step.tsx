import { useState } from 'preact/hooks';
import { LENGTH_UNITS } from '../../core/formats/length';
import { project, type Quad } from '../../core/geometry/homography';
import type { Point } from '../../core/geometry/polyline';
import { SAMPLE_CARD_CORNERS } from '../../core/trace/sample-ear';
import type { EarDraft } from '../../core/vision/draft';
import { draftScale } from '../../core/vision/draft-scale';
import { levelled } from '../../core/vision/marks';
import { amend, edit, queue } from '../../platform/drafts/ear-work';
import { t, tAs } from '../../platform/language/words';
import { snapCardCorners } from '../../platform/workers/vision';
import { Button, Segmented, TextField, useTask } from '../kit';
import { type DrawnEarProps, HEIGHT_DRAWING } from './drawn-ear';
import { placedPoints, type WantedPoint } from './placed-points';
import { scaleInWords } from './scale-words';
import { Guide, instruction, StepScreen } from './step-screen';
import { goToStep, type StepProps } from './steps';
import { type Subject, wholeOf } from './viewer/view';
import { Viewer } from './viewer/viewer';

const corner = (start: Point, index: number): WantedPoint => ({
  name: t('Corner {number} of the card', { number: index + 1 }),
  start,
});
const CORNER_STARTS: Point[] = [
  [0.1, 0.35],
  [0.4, 0.35],
  [0.4, 0.85],
  [0.1, 0.85],
];

interface Measuring {
  title: string;
  ask: string;
  field: 'cardCorners' | 'rulerEnds';
  wanted: WantedPoint[];
  typed?: { field: 'rulerLength' | 'earHeight'; label: string };
  drawing: Omit<DrawnEarProps, 'side'>;
}

const MEASURING_BY_METHOD: Record<string, Measuring> = {
  card: {
    title: t('Mark the card'),
    ask: t('<b>Tap the card’s four corners.</b> They will snap to where its edges meet.'),
    field: 'cardCorners',
    wanted: CORNER_STARTS.map(corner),
    drawing: { framing: 'card', dots: SAMPLE_CARD_CORNERS },
  },
  ruler: {
    title: t('Mark the ruler'),
    ask: t('<b>Tap two marks on the ruler,</b> far apart, and type the distance between them.'),
    field: 'rulerEnds',
    wanted: [
      { name: t('First mark on the ruler'), start: [0.2, 0.3] },
      { name: t('Second mark on the ruler'), start: [0.2, 0.7] },
    ],
    typed: { field: 'rulerLength', label: t('Distance') },
    drawing: { framing: 'ruler', dots: [380, 980].map((y) => [830, y]) },
  },
  height: {
    title: t('Measure your ear'),
    ask: t('<b>Hold a ruler against your ear,</b> from its top to the bottom of the lobe.'),
    field: 'rulerEnds',
    wanted: [],
    typed: { field: 'earHeight', label: t('Ear height') },
    drawing: HEIGHT_DRAWING,
  },
};

/** The whole photo, stood up but not tilted. */
function upright(draft: EarDraft, photo: ImageData): Subject {
  const turn = levelled({ ...draft, levelDeg: 0 });
  const [width, height] = project(turn, [photo.width, photo.height]).map(Math.abs);
  return { ...wholeOf(photo), width, height, turn };
}

/** Joins the corners as a card's outline, in whatever order they were tapped. */
function outlineOf(corners: Point[]): Point[] {
  const centre = [0, 1].map((axis) => corners.reduce((total, point) => total + point[axis], 0) / corners.length);
  const bearing = ([x, y]: Point) => Math.atan2(y - centre[1], x - centre[0]);
  const ring = corners.toSorted((a, b) => bearing(a) - bearing(b));
  return corners.length === 4 ? [...ring, ring[0]] : [];
}

export function MeasureStep({ draft, photo }: StepProps) {
  const { title, ask, field, wanted, typed, drawing } = MEASURING_BY_METHOD[draft.scaleWay as string];
  const snapping = useTask();
  // Half a number is not yet a mistake.
  const [isTyping, setIsTyping] = useState(false);

  const snap = (corners: Point[]) =>
    snapping.run(async () => {
      const before = queue.value[0];
      const cardCorners = await snapCardCorners(photo, corners as Quad);
      if (queue.value[0] === before) edit({ cardCorners });
    });
  const shown = draft[field].slice(0, wanted.length);
  const { next, viewer, placeNext } = placedPoints(photo, field, shown, wanted, typed ? undefined : snap);
  const line = { card: outlineOf(shown), ruler: shown }[draft.scaleWay as string] ?? draft.marks.slice(1);
  const { scale, fault } = draftScale(queue.value[0]);

  function goOn() {
    setIsTyping(false);
    if (scale) goToStep('check');
  }

  return (
    <StepScreen
      title={title}
      figure={<Viewer photo={photo} subject={upright(draft, photo)} lines={[{ points: line }]} {...viewer} />}
      actions={
        next ? (
          <Button kind="quiet" onClick={placeNext}>
            {t('Place it without tapping')}
          </Button>
        ) : (
          <Button kind="primary" busy={snapping.busy} disabled={!scale && !(isTyping && fault)} onClick={goOn}>
            {t('Next')}
          </Button>
        )
      }
    >
      <Guide side={draft.side} {...drawing} fault={isTyping || snapping.busy ? undefined : fault}>
        {scale ? (
          <>
            <strong>{t('Your ear is {height} mm tall.', { height: Math.round(scale.earHeightMm) })}</strong>{' '}
            {scaleInWords(scale.scaleUncertainty)}
          </>
        ) : (
          instruction(ask)
        )}
      </Guide>
      {typed && (
        <div class="ear-length">
          <TextField
            label={typed.label}
            value={draft[typed.field].text}
            inputMode="decimal"
            enterKeyHint="next"
            maxLength={20}
            onInput={(text) => {
              setIsTyping(true);
              amend({ [typed.field]: { ...draft[typed.field], text } });
            }}
            onBlur={() => setIsTyping(false)}
            onKeyDown={(event) => event.key === 'Enter' && goOn()}
          />
          <Segmented
            label={t('Unit')}
            hideLabel
            value={draft[typed.field].unit}
            options={LENGTH_UNITS.map((unit) => ({
              value: unit,
              label: unit === 'in' ? tAs('short for inches', 'in') : unit,
            }))}
            onChange={(unit) => amend({ [typed.field]: { ...draft[typed.field], unit } })}
          />
        </div>
      )}
    </StepScreen>
  );
}
