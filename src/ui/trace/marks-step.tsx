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
import { t } from '../../platform/language/words';
import { cardBeside } from '../../platform/workers/vision';
import { Button, useTask } from '../kit';
import { placedPoints, type WantedPoint } from './placed-points';
import { Guide, instruction, StepScreen } from './step-screen';
import { goToStep, type StepProps } from './steps';
import { type Subject, wholeOf } from './viewer/view';
import { Viewer } from './viewer/viewer';

const ASKS = [
  t('<b>Tap the ear canal:</b> the dark opening behind the small flap. Pinch to zoom, or hold for a closer look.'),
  t('<b>Tap the top of the ear:</b> the highest point of its outline.'),
  t('<b>Tap the bottom of the ear:</b> the lowest point of the lobe.'),
];

function wantedMarks(facing: Side): WantedPoint[] {
  const behind = facing === 'left' ? 1 : -1;
  return [
    { name: t('Canal'), tag: t('Canal'), start: [0.5 - 0.05 * behind, 0.52] },
    { name: t('Top of the ear'), tag: t('Top'), start: [0.5 + 0.07 * behind, 0.28] },
    { name: t('Bottom of the ear'), tag: t('Bottom'), start: [0.5 - 0.05 * behind, 0.72] },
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
    ? otherSide(side) === 'left'
      ? t('With the photo flipped, this looks like a left ear. Which is it?')
      : t('With the photo flipped, this looks like a right ear. Which is it?')
    : otherSide(side) === 'left'
      ? t('This looks like a left ear, but selfies are often mirrored. Which is it?')
      : t('This looks like a right ear, but selfies are often mirrored. Which is it?');
  const ask = ASKS[placed.length] ?? t('<b>Check the three points.</b> Drag any that is off. Pinch to zoom.');

  const answers = (
    <>
      <Button onClick={() => edit({ mirrored: !mirrored })}>
        {mirrored
          ? side === 'left'
            ? t('My left, unflipped')
            : t('My right, unflipped')
          : side === 'left'
            ? t('My left, mirrored')
            : t('My right, mirrored')}
      </Button>
      <Button onClick={() => edit({ side: otherSide(side) })}>
        {otherSide(side) === 'left' ? t('My left ear') : t('My right ear')}
      </Button>
    </>
  );
  const facings = SIDES.map((towards) => (
    <Button key={towards} onClick={() => setToldFacing(mirrored ? otherSide(towards) : towards)}>
      {towards === 'left' ? t('To the left') : t('To the right')}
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
      {t('Next')}
    </Button>
  );
  const byKeys = (
    <Button kind="quiet" onClick={placeNext}>
      {t('Place it without tapping')}
    </Button>
  );

  return (
    <StepScreen
      title={side === 'left' ? t('Mark your left ear') : t('Mark your right ear')}
      figure={<Viewer photo={photo} subject={{ ...subject, turn: turned(0, mirrored) }} tagsOn={side} {...viewer} />}
      actions={next ? byKeys : isOtherEar ? answers : seenFacing ? onward : facings}
    >
      <Guide
        side={side}
        dots={(next ? [MARKS[placed.length]] : MARKS).map((mark) => SAMPLE_TAPS[mark])}
        fault={next ? undefined : marksFault(marks)}
        warning={isOtherEar ? question : seenFacing ? undefined : t('Which way does the face look in this picture?')}
      >
        {instruction(ask)}
      </Guide>
    </StepScreen>
  );
}
