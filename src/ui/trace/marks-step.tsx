import { useMemo, useState } from 'preact/hooks';
import { SIDES, type Side } from '../../core/geometry/direction';
import { between } from '../../core/geometry/points';
import { distanceBetween } from '../../core/geometry/polyline';
import { SAMPLE_TAPS } from '../../core/trace/sample-ear';
import { MARKS, type Marks, marksOf, otherSide } from '../../core/vision/draft';
import { isMarked, marksFault, turned } from '../../core/vision/marks';
import { sideOfTaps } from '../../core/vision/sides';
import { amend, edit, queue } from '../../platform/drafts/ear-work';
import { logged } from '../../platform/errors/log';
import { cardBeside } from '../../platform/workers/vision';
import { Button, useTask } from '../kit';
import { placedPoints, type WantedPoint } from './placed-points';
import { Guide, StepScreen } from './step-screen';
import { goToStep, type StepProps } from './steps';
import { type Subject, wholeOf } from './viewer/view';
import { Viewer } from './viewer/viewer';

const ASKS = [
  ['Tap the ear canal:', 'the dark opening behind the small flap. Pinch to zoom, or hold for a closer look.'],
  ['Tap the top of the ear:', 'the highest point of its outline.'],
  ['Tap the bottom of the ear:', 'the lowest point of the lobe.'],
];

function wantedMarks(facing: Side): WantedPoint[] {
  const behind = facing === 'left' ? 1 : -1;
  return [
    { name: 'Canal', tag: 'Canal', start: [0.5 - 0.05 * behind, 0.52] },
    { name: 'Top of the ear', tag: 'Top', start: [0.5 + 0.07 * behind, 0.28] },
    { name: 'Bottom of the ear', tag: 'Bottom', start: [0.5 - 0.05 * behind, 0.72] },
  ];
}

function closeUp({ top, bottom }: Marks): Subject {
  const sidePixels = 1.35 * distanceBetween(top, bottom);
  return { centre: between(top, bottom, 0.5), width: sidePixels, height: sidePixels };
}

export function MarksStep({ draft, photo }: StepProps) {
  const { side, mirrored } = draft;
  const facing = mirrored ? otherSide(side) : side;
  const { placed, next, viewer, placeNext } = placedPoints(photo, 'marks', draft.marks, wantedMarks(facing));
  const marks = marksOf(queue.value[0]);
  const isSound = isMarked(queue.value[0]);
  // The view closes in once, and then holds still while the points are dragged.
  const subject = useMemo(() => (isSound ? closeUp(marks) : wholeOf(photo)), [isSound, photo]);
  const going = useTask();
  // On an upright ear the marks do not tell which way the face looks, so the listener is asked, once.
  const [toldFacing, setToldFacing] = useState(draft.found || draft.scaleWay || draft.isDrawing ? facing : undefined);
  const seenFacing = isSound ? (sideOfTaps(marks) ?? toldFacing) : facing;
  const isOtherEar = seenFacing === otherSide(facing);
  const question = mirrored
    ? `With the photo flipped, this looks like a ${otherSide(side)} ear. Which is it?`
    : `This looks like a ${otherSide(side)} ear, but selfies are often mirrored. Which is it?`;
  const [ask, hint] = ASKS[placed.length] ?? ['Check the three points.', 'Drag any that is off. Pinch to zoom.'];

  const answers = (
    <>
      <Button onClick={() => edit({ mirrored: !mirrored })}>
        My {side}, {mirrored ? 'unflipped' : 'mirrored'}
      </Button>
      <Button onClick={() => edit({ side: otherSide(side) })}>My {otherSide(side)} ear</Button>
    </>
  );
  const facings = SIDES.map((towards) => (
    <Button key={towards} onClick={() => setToldFacing(mirrored ? otherSide(towards) : towards)}>
      To the {towards}
    </Button>
  ));
  // The lines are proposed afresh from these marks, and a card is sought beside them.
  async function goOn() {
    const cardCorners =
      draft.cardCorners.length > 0
        ? undefined
        : (await cardBeside(photo, marks).catch(logged('finding the card')))?.corners;
    amend({ found: undefined, ...(cardCorners && { cardCorners }) });
    goToStep('check');
  }
  const onward = (
    <Button kind="primary" busy={going.busy} disabled={!isSound} onClick={() => going.run(goOn)}>
      Next
    </Button>
  );
  const byKeys = (
    <Button kind="quiet" onClick={placeNext}>
      Place it without tapping
    </Button>
  );

  return (
    <StepScreen
      title={`Mark your ${side} ear`}
      figure={<Viewer photo={photo} subject={{ ...subject, turn: turned(0, mirrored) }} tagsOn={side} {...viewer} />}
      actions={next ? byKeys : isOtherEar ? answers : seenFacing ? onward : facings}
    >
      <Guide
        side={side}
        dots={(next ? [MARKS[placed.length]] : MARKS).map((mark) => SAMPLE_TAPS[mark])}
        fault={next ? undefined : marksFault(marks)}
        warning={isOtherEar ? question : seenFacing ? undefined : 'Which way does the face look in this picture?'}
      >
        <strong>{ask}</strong> {hint}
      </Guide>
    </StepScreen>
  );
}
