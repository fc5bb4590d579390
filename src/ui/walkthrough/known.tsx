/** What the screens of a tuned profile share: how much is still to gain, and what to do next. */
import type { Profile } from '../../core/profile/profile';
import { ROUND_TRIALS } from '../../core/walkthrough/steps';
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
        label={value ? `${knownPercent}% learnt, ${100 - knownPercent}% still to gain` : 'Reading your answers…'}
        value={value?.knownShare}
      />
      <p class="small muted">
        This is Auricle’s own estimate.
        {value?.answers === 'consistent' &&
          ` The next ${ROUND_TRIALS} sounds should add ${nextPercent < 1 ? 'less than 1' : `about ${nextPercent}`}%.`}
      </p>
    </Card>
  );
}

export function NextSteps({ withoutCheck = false }) {
  return (
    <List>
      <Row icon="target" title="Practise" detail="Learn to find sounds" href={routes.practice()} />
      {!withoutCheck && (
        <Row icon="check" title="Test your profile" detail="Is it really better for you?" href={routes.blindCheck()} />
      )}
      <Row icon="sliders" title="Adjust by hand" detail="Balance, width and height" href={routes.adjust()} />
    </List>
  );
}
