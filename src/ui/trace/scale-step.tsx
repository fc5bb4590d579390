import { NO_SCALE } from '../../core/trace/trace';
import type { ScaleMethod } from '../../core/vision/draft';
import { draftScale, scaleInUse } from '../../core/vision/draft-scale';
import { amend } from '../../platform/drafts/ear-work';
import { t, worded } from '../../platform/language/words';
import { Icon, type IconSource, List, Notice, Row } from '../kit';
import { HEIGHT_DRAWING } from './drawn-ear';
import { heightAndScaleInWords } from './scale-words';
import { Guide, StepScreen } from './step-screen';
import { goToStep, needsMeasuring, type StepProps } from './steps';

const CARD = { path: 'M5 5.5h14a2 2 0 0 1 2 2v9a2 2 0 0 1-2 2H5a2 2 0 0 1-2-2v-9a2 2 0 0 1 2-2M3 10h18M6.5 15h4' };
const METHODS: { method: ScaleMethod; icon: IconSource; title: string; detail?: string }[] = [
  { method: 'earlier', icon: 'replay', title: t('Keep the size it had') },
  { method: 'card', icon: CARD, title: t('A card in the photo'), detail: t('Recommended. Tap its corners.') },
  { method: 'ruler', icon: 'ruler', title: t('A ruler in the photo'), detail: t('Tap two of its marks.') },
  { method: 'height', icon: 'edit', title: t('I’ll type my ear’s height'), detail: t('Measure it from top to lobe.') },
  { method: 'average', icon: 'ear', title: t('Leave the size out'), detail: t('Only the ear’s shape counts.') },
  { method: 'face', icon: 'head', title: t('Estimate it from my face') },
];

export function ScaleStep({ draft }: StepProps) {
  function choose(scaleWay: ScaleMethod) {
    amend({ scaleWay });
    goToStep(needsMeasuring({ scaleWay }) ? 'measure' : 'check');
  }

  const faceFault = draft.givenScale?.way === 'face' && draftScale({ ...draft, scaleWay: 'face' }).fault;
  const offered = METHODS.flatMap(({ method, detail, ...row }) => {
    if (method !== draft.givenScale?.way && (method === 'face' || method === 'earlier')) return [];
    // A kept crop holds the ear alone.
    if (draft.givenScale?.way === 'earlier' && (method === 'card' || method === 'ruler')) return [];
    const { scale } = draftScale({ ...draft, scaleWay: method });
    const result = scale && scale.scaleUncertainty < NO_SCALE && heightAndScaleInWords(scale);
    return result || detail ? [{ ...row, method, detail: result || detail }] : [];
  });

  return (
    <StepScreen title={t('How big is it?')}>
      <Guide side={draft.side} {...HEIGHT_DRAWING}>
        <strong>{t('A millimetre changes what you hear.')}</strong>{' '}
        {t('The surer the size, the more your photo counts.')}
      </Guide>
      <List>
        {offered.map(({ method, ...row }) => (
          <Row
            key={method}
            {...row}
            end={method === scaleInUse(draft).method && <Icon name="check" />}
            onClick={() => choose(method)}
          />
        ))}
      </List>
      {faceFault && (
        <Notice tone="warning" title={t('The size from your face does not fit')}>
          {worded(faceFault)}
        </Notice>
      )}
    </StepScreen>
  );
}
