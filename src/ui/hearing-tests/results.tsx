/** Each test's result beside its paper's figures. */
import { steps } from '../../core/dsp/numbers';
import {
  LATERALS_DEG,
  type LocalisationRun,
  localisationScore,
  PAPER_ERRORS_DEG,
} from '../../core/hearing-tests/localisation';
import { largestDelayStepUs, TURN_DEG_PER_S } from '../../core/hearing-tests/renderer-step';
import {
  PAPER_RESOLUTION,
  PLANES,
  type Plane,
  type ResolutionRun,
  resolutionScore,
  SEPARATIONS_DEG,
} from '../../core/hearing-tests/resolution';
import { paperThresholdUs, SIGNALS, type SwitchingRun, switchingScore } from '../../core/hearing-tests/switching';
import type { Profile } from '../../core/profile/profile';
import { numberText, t, tAs } from '../../platform/language/words';
import { hrtfSetFor } from '../../platform/workers/model';
import { Busy, Card, Details, Failure, Notice, useLoaded } from '../kit';
import { AnswersPlot, Columns, Scale, type ScaleRow } from '../trials/plots';
import { microseconds, PLANE_NAMES, resolutionInWords } from './about';

export function LocalisationResult({ run, earlier }: { run: LocalisationRun; earlier?: LocalisationRun }) {
  const plot = (title: string, error: 'lateralErrorDeg' | 'polarErrorDeg', paperDeg: (number | undefined)[]) => {
    const valuesOf = (one: LocalisationRun) => localisationScore(one).byLateral.map((score) => score[error]);
    return (
      <Card title={title}>
        <Columns
          label={title}
          unit="°"
          groups={LATERALS_DEG.map((angleDeg) =>
            angleDeg === 0 ? t('Middle') : t('{degrees}° right', { degrees: angleDeg }),
          )}
          series={[
            ...(earlier ? [{ name: t('Time before'), tone: 'faint' as const, values: valuesOf(earlier) }] : []),
            { name: t('You'), tone: 'mine', values: valuesOf(run) },
            { name: t('The study'), tone: 'other', values: paperDeg },
          ]}
        />
      </Card>
    );
  };
  const points = run.trials
    .filter(({ target }) => target.lateralDeg < 90)
    .map(({ target, answer }) => ({ targetDeg: target.polarDeg, answerDeg: answer.polarDeg }));
  return (
    <>
      {plot(t('Degrees off in height'), 'polarErrorDeg', PAPER_ERRORS_DEG.polar)}
      {plot(t('Degrees off sideways'), 'lateralErrorDeg', PAPER_ERRORS_DEG.lateral)}
      <Card title={t('Your answers')}>
        <AnswersPlot series={[{ name: t('You'), tone: 'mine', points }]} />
      </Card>
      <p class="small muted">
        {t(
          'With {count} sounds, one front/back mix-up moves a column a long way. Take it more than once before you compare.',
          { count: run.trials.length },
        )}
      </p>
    </>
  );
}

function PlaneResult({ run, plane }: { run: ResolutionRun; plane: Plane }) {
  const score = resolutionScore(run, plane);
  const { headphones, loudspeakers, classLimitsDeg: limits } = PAPER_RESOLUTION[plane];
  const row = (
    name: string,
    tone: ScaleRow['tone'],
    { meanDeg, dispersionDeg }: { meanDeg: number; dispersionDeg: number },
    words = `${numberText(meanDeg, 1)}°`,
  ): ScaleRow => ({
    name,
    tone,
    value: meanDeg,
    span: [meanDeg - dispersionDeg, meanDeg + dispersionDeg],
    text: `${words} ± ${numberText(dispersionDeg, 1)}°`,
  });
  const tickDeg = 5 * Math.ceil(SEPARATIONS_DEG[plane][0] / 20);
  const classes = [
    t('under {degrees}°', { degrees: limits[0] }),
    ...limits.map((low, index) =>
      limits[index + 1]
        ? `${numberText(low)}–${numberText(limits[index + 1])}°`
        : tAs('that many or more', '{degrees}° up', { degrees: low }),
    ),
  ];
  return (
    <Card title={PLANE_NAMES[plane]}>
      {!score.isReliable && (
        <Notice tone="warning" title={t('This figure is not reliable')}>
          {t('You heard two places in sounds that came from one. Take the test again, and say one when in doubt.')}
        </Notice>
      )}
      <Scale
        unit="°"
        ticks={steps(0, 4 * tickDeg, tickDeg)}
        rows={[
          row(t('You'), 'mine', score, resolutionInWords(run, plane)),
          row(t('Study, headphones'), 'other', headphones),
          row(t('Study, loudspeakers'), 'faint', loudspeakers),
        ]}
      />
      <p class="small">
        {t('Your class is {range}, with {percent}% of the study’s listeners on headphones.', {
          range: classes[score.classIndex],
          percent: headphones.classPercent[score.classIndex],
        })}{' '}
        {t('You passed {passed} of {total} catch trials.', {
          passed: score.catchCount - score.falseAlarmCount,
          total: score.catchCount,
        })}
      </p>
      <Columns
        label={t('Share of the study’s listeners in each class')}
        unit="%"
        groups={classes}
        markedGroup={score.classIndex}
        series={[
          { name: t('Headphones, %'), tone: 'other', values: headphones.classPercent },
          { name: t('Loudspeakers, %'), tone: 'faint', values: loudspeakers.classPercent },
        ]}
      />
    </Card>
  );
}

export function ResolutionResult({ run }: { run: ResolutionRun }) {
  return PLANES.map((plane) => <PlaneResult key={plane} run={run} plane={plane} />);
}

const SIGNAL_WORDS = {
  noise: { name: t('Hiss'), mine: t('Hiss, you'), study: t('Hiss, the study') },
  tone: { name: tAs('a steady note', 'Tone'), mine: t('Tone, you'), study: t('Tone, the study') },
};
const RENDERER_RATE_HZ = 48_000;

export function SwitchingResult({ run, profile }: { run: SwitchingRun; profile: Profile }) {
  const step = useLoaded(async () => largestDelayStepUs(await hrtfSetFor(profile, RENDERER_RATE_HZ)), [profile]);
  const row = (name: string, tone: ScaleRow['tone'], value: number | undefined): ScaleRow[] =>
    value === undefined ? [] : [{ name, tone, value, text: microseconds(value) }];
  const rows = SIGNALS.flatMap((signal) => {
    const { thresholdUs, paperUs } = switchingScore(run, signal);
    return [
      ...row(SIGNAL_WORDS[signal].mine, 'mine', thresholdUs),
      ...row(SIGNAL_WORDS[signal].study, 'other', paperUs),
    ];
  });
  const { leftOutCount } = switchingScore(run);
  const finestUs = Math.min(...rows.filter(({ tone }) => tone === 'mine').map(({ value }) => value));
  return (
    <>
      {leftOutCount > 0 && (
        <Notice
          tone="warning"
          title={t('{count} of {total} settings were left out', { count: leftOutCount, total: run.trials.length })}
        >
          {t('The slider was where nothing clicks, or past the largest jump.')}
        </Notice>
      )}
      <Card title={t('The smallest jump heard')}>
        <Scale
          isLog
          unit=" µs"
          ticks={[0.01, 0.1, 1, 10, 100, 1000]}
          rows={[...rows, ...row(t('Auricle’s largest step'), 'faint', step.value)]}
        />
        {step.busy && <Busy label={t('Measuring Auricle’s own steps…')} />}
        <Failure error={step.error} />
        {step.value !== undefined && (
          <p class="small">
            {t('Auricle’s step was measured just now, on this profile, with a head turning at {degrees}° a second.', {
              degrees: TURN_DEG_PER_S,
            })}{' '}
            {Number.isFinite(finestUs) &&
              finestUs > step.value &&
              t('It is {ratio} times smaller than what you heard.', {
                ratio: Number((finestUs / step.value).toPrecision(2)),
              })}
          </p>
        )}
      </Card>
      <Details summary={t('Each sound')}>
        <table class="data-table">
          <thead>
            <tr>
              {[
                tAs('one sound that is played', 'Sound'),
                t('Side, height'),
                tAs('jumps a second', 'Rate'),
                t('You'),
                t('Study'),
              ].map((heading) => (
                <th key={heading} scope="col">
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {run.trials.map(({ stimulus, thresholdUs }, index) => (
              <tr key={index}>
                <td>{SIGNAL_WORDS[stimulus.signal].name}</td>
                <td>
                  {stimulus.lateralDeg}°, {stimulus.polarDeg}°
                </td>
                <td>{stimulus.switchRateHz} Hz</td>
                {[thresholdUs, paperThresholdUs(stimulus)].map((timeUs, column) => (
                  <td key={column}>{timeUs ? microseconds(timeUs) : '–'}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </Details>
    </>
  );
}
