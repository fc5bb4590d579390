import { inverted, project } from '../../core/geometry/homography';
import { moved } from '../../core/geometry/points';
import type { Point } from '../../core/geometry/polyline';
import { distanceBetween } from '../../core/geometry/polyline';
import { SAMPLE_SIZE_PIXELS, SAMPLE_TAPS } from '../../core/trace/sample-ear';
import { marksOf } from '../../core/vision/draft';
import { levelled } from '../../core/vision/marks';
import { edit } from '../../platform/drafts/ear-work';
import { t } from '../../platform/language/words';
import { Button, Slider } from '../kit';
import { Guide, StepScreen } from './step-screen';
import { goToStep, type StepProps } from './steps';
import { Viewer } from './viewer/viewer';

const MOST_TILT_DEG = 45;
/** In ear heights: wide enough to take in the eye. */
const VIEW_WIDTH = 2.5;
const VIEW_HEIGHT = 1.8;
const LEVEL_LINE = [0, SAMPLE_SIZE_PIXELS].map((x): Point => [x, SAMPLE_TAPS.canal[1]]);

function tiltInWords(levelDeg: number): string {
  if (levelDeg === 0) return t('As taken');
  const degrees = Math.abs(levelDeg);
  return levelDeg > 0 ? t('{degrees}° clockwise', { degrees }) : t('{degrees}° anticlockwise', { degrees });
}

export function LevelStep({ draft, photo }: StepProps) {
  const { canal, top, bottom } = marksOf(draft);
  const earPixels = distanceBetween(top, bottom);
  const width = Math.min(VIEW_WIDTH * earPixels, photo.width);
  const turn = levelled(draft);
  const towardsFace = project(inverted(turn), [draft.side === 'left' ? -1 : 1, 0]);
  const subject = { centre: moved(canal, towardsFace, width / 6), width, height: VIEW_HEIGHT * earPixels, turn };
  return (
    <StepScreen
      title={t('Level the head')}
      figure={<Viewer photo={photo} subject={subject} canal={canal} hasGrid />}
      actions={
        <Button kind="primary" onClick={() => goToStep('check')}>
          {t('It’s level')}
        </Button>
      }
    >
      <Guide side={draft.side} lines={[{ points: LEVEL_LINE }]} dots={[SAMPLE_TAPS.canal]}>
        <strong>
          {draft.side === 'left'
            ? t('The face should look straight to the left.')
            : t('The face should look straight to the right.')}
        </strong>{' '}
        {t('The line then passes a little below the eye.')}
      </Guide>
      <Slider
        label={t('Turn the photo')}
        value={draft.levelDeg}
        min={-MOST_TILT_DEG}
        max={MOST_TILT_DEG}
        format={tiltInWords}
        onInput={(levelDeg) => edit({ levelDeg }, false)}
        onCommit={(levelDeg) => edit({ levelDeg })}
      />
    </StepScreen>
  );
}
