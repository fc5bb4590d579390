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
          groups={LATERALS_DEG.map((angleDeg) => (angleDeg === 0 ? 'Middle' : `${angleDeg}° right`))}
          series={[
            ...(earlier ? [{ name: 'Time before', tone: 'faint' as const, values: valuesOf(earlier) }] : []),
            { name: 'You', tone: 'mine', values: valuesOf(run) },
            { name: 'The study', tone: 'other', values: paperDeg },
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
      {plot('Degrees off in height', 'polarErrorDeg', PAPER_ERRORS_DEG.polar)}
      {plot('Degrees off sideways', 'lateralErrorDeg', PAPER_ERRORS_DEG.lateral)}
      <Card title="Your answers">
        <AnswersPlot series={[{ name: 'You', tone: 'mine', points }]} />
      </Card>
      <p class="small muted">
        With {run.trials.length} sounds, one front/back mix-up moves a column a long way. Take it more than once before
        you compare.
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
    words = `${meanDeg.toFixed(1)}°`,
  ): ScaleRow => ({
    name,
    tone,
    value: meanDeg,
    span: [meanDeg - dispersionDeg, meanDeg + dispersionDeg],
    text: `${words} ± ${dispersionDeg.toFixed(1)}°`,
  });
  const tickDeg = 5 * Math.ceil(SEPARATIONS_DEG[plane][0] / 20);
  const classes = [
    `under ${limits[0]}°`,
    ...limits.map((low, index) => (limits[index + 1] ? `${low}–${limits[index + 1]}°` : `${low}° up`)),
  ];
  return (
    <Card title={PLANE_NAMES[plane]}>
      {!score.isReliable && (
        <Notice tone="warning" title="This figure is not reliable">
          You heard two places in sounds that came from one. Take the test again, and say one when in doubt.
        </Notice>
      )}
      <Scale
        unit="°"
        ticks={steps(0, 4 * tickDeg, tickDeg)}
        rows={[
          row('You', 'mine', score, resolutionInWords(run, plane)),
          row('Study, headphones', 'other', headphones),
          row('Study, loudspeakers', 'faint', loudspeakers),
        ]}
      />
      <p class="small">
        Your class is {classes[score.classIndex]}, with {headphones.classPercent[score.classIndex]}% of the study’s
        listeners on headphones. You passed {score.catchCount - score.falseAlarmCount} of {score.catchCount} catch
        trials.
      </p>
      <Columns
        label="Share of the study’s listeners in each class"
        unit="%"
        groups={classes}
        markedGroup={score.classIndex}
        series={[
          { name: 'Headphones, %', tone: 'other', values: headphones.classPercent },
          { name: 'Loudspeakers, %', tone: 'faint', values: loudspeakers.classPercent },
        ]}
      />
    </Card>
  );
}

export function ResolutionResult({ run }: { run: ResolutionRun }) {
  return PLANES.map((plane) => <PlaneResult key={plane} run={run} plane={plane} />);
}

const SIGNAL_NAMES = { noise: 'Hiss', tone: 'Tone' };
const RENDERER_RATE_HZ = 48_000;

export function SwitchingResult({ run, profile }: { run: SwitchingRun; profile: Profile }) {
  const step = useLoaded(async () => largestDelayStepUs(await hrtfSetFor(profile, RENDERER_RATE_HZ)), [profile]);
  const row = (name: string, tone: ScaleRow['tone'], value: number | undefined): ScaleRow[] =>
    value === undefined ? [] : [{ name, tone, value, text: microseconds(value) }];
  const rows = SIGNALS.flatMap((signal) => {
    const { thresholdUs, paperUs } = switchingScore(run, signal);
    return [
      ...row(`${SIGNAL_NAMES[signal]}, you`, 'mine', thresholdUs),
      ...row(`${SIGNAL_NAMES[signal]}, the study`, 'other', paperUs),
    ];
  });
  const { leftOutCount } = switchingScore(run);
  const finestUs = Math.min(...rows.filter(({ tone }) => tone === 'mine').map(({ value }) => value));
  return (
    <>
      {leftOutCount > 0 && (
        <Notice tone="warning" title={`${leftOutCount} of ${run.trials.length} settings were left out`}>
          The slider was where nothing clicks, or past the largest jump.
        </Notice>
      )}
      <Card title="The smallest jump heard">
        <Scale
          isLog
          unit=" µs"
          ticks={[0.01, 0.1, 1, 10, 100, 1000]}
          rows={[...rows, ...row('Auricle’s largest step', 'faint', step.value)]}
        />
        {step.busy && <Busy label="Measuring Auricle’s own steps…" />}
        <Failure error={step.error} />
        {step.value !== undefined && (
          <p class="small">
            Auricle’s step was measured just now, on this profile, with a head turning at {TURN_DEG_PER_S}° a second.
            {Number.isFinite(finestUs) &&
              finestUs > step.value &&
              ` It is ${Number((finestUs / step.value).toPrecision(2))} times smaller than what you heard.`}
          </p>
        )}
      </Card>
      <Details summary="Each sound">
        <table class="data-table">
          <thead>
            <tr>
              {['Sound', 'Side, height', 'Rate', 'You', 'Study'].map((heading) => (
                <th key={heading} scope="col">
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {run.trials.map(({ stimulus, thresholdUs }, index) => (
              <tr key={index}>
                <td>{SIGNAL_NAMES[stimulus.signal]}</td>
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
