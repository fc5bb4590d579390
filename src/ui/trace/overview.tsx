import { SIDES } from '../../core/geometry/direction';
import { inUse } from '../../core/profile/in-use';
import { SAMPLE_TRACE } from '../../core/trace/sample-ear';
import { CONTOURS } from '../../core/trace/trace';
import { type EarDraft, otherSide } from '../../core/vision/draft';
import { chosenSide, queue, setQueue } from '../../platform/drafts/ear-work';
import { isDrawingProfile, leaveDrawing } from '../../platform/drafts/save-ear';
import { t } from '../../platform/language/words';
import { activeProfile } from '../../platform/storage/profiles';
import { Button, Details, Icon, Notice, offerUndo, orToast, Screen, Segmented } from '../kit';
import { routes } from '../routes/routes';
import { DrawnEar } from './drawn-ear';
import { NoEffectNotice } from './no-effect';
import { SavedEar } from './saved-ear';
import { Sources } from './sources';
import { resumeTracing } from './steps';

const SAMPLE_LINES = CONTOURS.map((contour) => ({ points: SAMPLE_TRACE[contour], contour }));

function stateInWords({ isDrawing, side, marks }: EarDraft): string {
  const isFound = marks.length > 0;
  if (isDrawing) return isFound ? t('The drawn ear is not saved yet') : t('The drawn ear is waiting to be found');
  if (isFound) return side === 'left' ? t('Your left ear is not saved yet') : t('Your right ear is not saved yet');
  return side === 'left' ? t('Your left ear is waiting to be found') : t('Your right ear is waiting to be found');
}

function Unfinished({ draft }: { draft: EarDraft }) {
  async function discard() {
    const undo = await setQueue(queue.value.filter((other) => other !== draft));
    if (undo) offerUndo(t('The photo and its points are discarded.'), undo);
  }
  return (
    <Notice
      title={stateInWords(draft)}
      actions={
        <>
          <Button kind="primary" small onClick={() => resumeTracing(draft)}>
            {t('Continue')}
          </Button>
          <Button small onClick={discard}>
            {t('Discard')}
          </Button>
        </>
      }
    />
  );
}

function HowItWorks() {
  return (
    <Details summary={t('How a photo changes the sound')}>
      <p>
        {t(
          'Sound reaches your ear canal twice: directly, and a moment later off the folds of your ear. The two cancel at certain pitches, called notches. They move as a sound rises, and your brain has learnt yours.',
        )}
      </p>
      <p>
        {t(
          'A larger ear has lower notches, so its size counts most, and then its shape. A photo is only a hint of this, so it moves the average ear part of the way. Tuning by ear takes it further.',
        )}
      </p>
    </Details>
  );
}

export function Overview() {
  const { id, profile } = activeProfile.value;
  const side = chosenSide.value;
  const other = otherSide(side);
  const trace = profile.ears[side];
  const { basis, canTrace } = inUse(profile);
  const isDrawing = isDrawingProfile(profile);
  const options = SIDES.map((value) => ({
    value,
    label: `${value === 'left' ? t('Left ear') : t('Right ear')}${profile.ears[value] ? ' ✓' : ''}`,
  }));
  const onward = (
    <>
      <Button href={routes.player()}>{t('Listen')}</Button>
      {isDrawing ? (
        <Button kind="primary" onClick={() => orToast(leaveDrawing())}>
          {t('Trace my own ear')}
        </Button>
      ) : (
        basis !== 'measured' && (
          <Button kind="primary" href={routes.tune()}>
            {t('Tune by ear')}
          </Button>
        )
      )}
    </>
  );

  return (
    <Screen wide={Boolean(trace)} title={t('Your ears')} back={routes.home()} actions={(trace ?? isDrawing) && onward}>
      {queue.value.map((draft, index) => (
        <Unfinished key={index} draft={draft} />
      ))}

      <Segmented
        label={t('Which ear')}
        hideLabel
        value={side}
        options={options}
        onChange={(value) => (chosenSide.value = value)}
      />
      {trace ? (
        <SavedEar key={id + side} trace={trace} isDrawing={isDrawing} />
      ) : (
        canTrace && (
          <div class="ear-welcome">
            <DrawnEar side={side} lines={SAMPLE_LINES} />
            <div class="stack">
              <h2>
                {profile.ears[other]
                  ? side === 'left'
                    ? t('Add your left ear')
                    : t('Add your right ear')
                  : t('Show one ear')}
              </h2>
              <p class="muted small">
                {profile.ears[other]
                  ? other === 'left'
                    ? t('For now, your left ear is used for both.')
                    : t('For now, your right ear is used for both.')
                  : t('Hold a travel or shop card on your cheek, blank side out.')}
              </p>
            </div>
          </div>
        )
      )}
      {isDrawing ? (
        <Notice>{t('The drawn ear has a profile of its own, so yours is untouched.')}</Notice>
      ) : canTrace ? (
        <Sources side={side} title={trace && t('Start again with a new photo')} />
      ) : (
        <NoEffectNotice entry={activeProfile.value} />
      )}
      <p class="ear-note muted small">
        <Icon name="lock" />
        {t('Photos stay on this device.')}
      </p>
      <HowItWorks />
    </Screen>
  );
}
