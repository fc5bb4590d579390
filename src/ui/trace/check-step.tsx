import { useState } from 'preact/hooks';
import { traceFault } from '../../core/trace/check-trace';
import { SAMPLE_TRACE } from '../../core/trace/sample-ear';
import { CONTOURS } from '../../core/trace/trace';
import { CROP_SUBJECT, traceOf } from '../../core/vision/crop';
import { type EarDraft, marksOf, otherSide } from '../../core/vision/draft';
import { asOtherEar } from '../../core/vision/draft-found';
import { scaleInUse } from '../../core/vision/draft-scale';
import { amend, queue } from '../../platform/drafts/ear-work';
import { t, worded } from '../../platform/language/words';
import { activeProfile } from '../../platform/storage/profiles';
import { photoQuality } from '../../platform/workers/vision';
import { Button, Icon, List, Row, Screen, Sheet, useLoaded, useTask } from '../kit';
import { routes } from '../routes/routes';
import { takeAnother } from './find-step';
import { sizeInWords } from './scale-words';
import { Guide } from './step-screen';
import { type CroppedProps, goToStep, keepEar, withConsent } from './steps';
import { Viewer } from './viewer/viewer';

const FLIP = { path: 'M12 3v18M8.5 7v10H3zm7 0v10H21z' };
const COVERED = t('Something hides part of the ear, so its lines are partly a guess.');

function Adjustments({ draft, onClose }: { draft: EarDraft; onClose(): void }) {
  const other = otherSide(draft.side);
  const mayBeOther = !draft.isDrawing && queue.value.every(({ side, isDrawing }) => side !== other || isDrawing);
  async function flip() {
    onClose();
    const flipped = await withConsent(asOtherEar(draft));
    if (flipped) amend(flipped);
  }
  return (
    <List>
      <Row
        icon="edit"
        title={t('Move the lines')}
        detail={t('One at a time, with help')}
        onClick={() => goToStep('helix')}
      />
      <Row
        icon="ruler"
        title={t('Set the size')}
        detail={t('By a card, a ruler or its height')}
        onClick={() => goToStep('scale')}
      />
      <Row icon="target" title={t('Mark the ear by hand')} onClick={() => goToStep('marks')} />
      {/* Only the paper's model reads the lines against the horizon. */}
      {activeProfile.value.profile.model === 'classic' && (
        <Row icon="head" title={t('Level the head')} onClick={() => goToStep('level')} />
      )}
      {mayBeOther && (
        <Row
          icon={FLIP}
          title={other === 'left' ? t('This is my left ear') : t('This is my right ear')}
          detail={t('Selfies are often mirrored')}
          onClick={flip}
        />
      )}
      {!draft.isDrawing && <Row icon="camera" title={t('Take another photo')} onClick={() => takeAnother(draft)} />}
    </List>
  );
}

/** The one screen that an ear needs, if it was found well. */
export function CheckStep({ draft, photo, plan, crop, proposal }: CroppedProps & { photo: ImageData }) {
  const [isAdjusting, setIsAdjusting] = useState(false);
  const saving = useTask();
  const trace = traceOf(draft, plan, proposal);
  const fault = CONTOURS.some((name) => trace[name].length === 0)
    ? t('No lines could be proposed. Draw them under Adjust.')
    : traceFault(trace)?.message;
  const quality = useLoaded(
    async () => (draft.isDrawing ? [] : (await photoQuality(photo, marksOf(draft))).warnings),
    [photo],
  );
  const flaw = draft.found?.isCovered ? COVERED : quality.value?.[0]?.message;
  const scale = scaleInUse(draft);
  const linesOf = (of: typeof trace) => CONTOURS.map((contour) => ({ points: of[contour], contour }));

  return (
    <Screen
      title={draft.isDrawing ? t('The drawn ear') : draft.side === 'left' ? t('Your left ear') : t('Your right ear')}
      back={routes.ear()}
      fill
      figure={<Viewer photo={crop} subject={CROP_SUBJECT} lines={linesOf(trace)} canal={plan.canal} />}
      actions={
        <>
          <Button icon="edit" onClick={() => setIsAdjusting(true)}>
            {t('Adjust')}
          </Button>
          <Button
            kind="primary"
            busy={saving.busy}
            disabled={Boolean(fault)}
            onClick={() => saving.run(() => keepEar(draft, trace, crop))}
          >
            {t('Looks right')}
          </Button>
        </>
      }
    >
      <Guide
        side={draft.side}
        lines={linesOf(SAMPLE_TRACE)}
        fault={fault ?? saving.error}
        warning={flaw && `${worded(flaw)} ${t('You can take another under Adjust.')}`}
      >
        <strong>{t('Do the lines match this drawing?')}</strong>
        {draft.mirrored && !draft.isDrawing && ` ${t('The photo seems mirrored.')}`}
      </Guide>
      <p class="ear-note muted small">
        <Icon name="ruler" />
        {sizeInWords(scale)}
      </p>
      <Sheet open={isAdjusting} title={t('Adjust')} onClose={() => setIsAdjusting(false)}>
        <Adjustments draft={draft} onClose={() => setIsAdjusting(false)} />
      </Sheet>
    </Screen>
  );
}
