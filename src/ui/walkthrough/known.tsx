/** What the screens of a tuned profile share: how much is still to gain, and what to do next. */

import type { Profile } from '../../core/profile/profile';
import { ROUND_TRIALS } from '../../core/walkthrough/steps';
import { t } from '../../platform/language/words';
import { tuningReportFor } from '../../platform/workers/model';
import { Card, Failure, List, Progress, Row, useLoaded } from '../kit';
import { routes } from '../routes/routes';

export const useReport = (profile: Profile) => useLoaded(() => tuningReportFor(profile), [profile]);

export function KnownMeter({ report: { value, error, retry } }: { report: ReturnType<typeof useReport> }) {
  if (error) return <Failure error={error} retry={retry} />;
  const [knownPercent, nextPercent] = [value?.knownShare, value?.nextTenShare].map((share = 0) =>
    Math.round(100 * share),
  );
  return (
    <Card>
      <Progress
        label={
          value
            ? t('{known}% learnt, {rest}% still to gain', { known: knownPercent, rest: 100 - knownPercent })
            : t('Reading your answers…')
        }
        value={value?.knownShare}
      />
      <p class="small muted">
        {t('This is Auricle’s own estimate.')}{' '}
        {value?.answers === 'consistent' &&
          (nextPercent < 1
            ? t('The next {sounds} sounds should add less than 1%.', { sounds: ROUND_TRIALS })
            : t('The next {sounds} sounds should add about {percent}%.', {
                sounds: ROUND_TRIALS,
                percent: nextPercent,
              }))}
      </p>
    </Card>
  );
}

export function NextSteps({ withoutCheck = false }) {
  return (
    <List>
      <Row icon="target" title={t('Practise')} detail={t('Learn to find sounds')} href={routes.practice()} />
      {!withoutCheck && (
        <Row
          icon="check"
          title={t('Test your profile')}
          detail={t('Is it really better for you?')}
          href={routes.blindCheck()}
        />
      )}
      <Row icon="sliders" title={t('Adjust by hand')} detail={t('Balance, width and height')} href={routes.adjust()} />
    </List>
  );
}
