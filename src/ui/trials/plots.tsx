/** Small plots of a listener's results. Their numbers are always given in text nearby, or in the label. */

import { steps } from '../../core/dsp/numbers';
import { numberText, t, tAs } from '../../platform/language/words';
import './plots.css';

/** Mine is the listener's result, and stands out; the others are what it is compared with. */
export type Tone = 'mine' | 'other' | 'faint';

function Legend({ series }: { series: { name: string; tone: Tone }[] }) {
  return (
    <figcaption class="plot-legend small">
      {series.map(({ name, tone }) => (
        <span key={name} class={`plot-${tone}`}>
          {name}
        </span>
      ))}
    </figcaption>
  );
}

interface ColumnsProps {
  label: string;
  unit: string;
  groups: string[];
  series: { name: string; tone: Tone; values: (number | undefined)[] }[];
  /** The group in which the listener falls. */
  markedGroup?: number;
}

export function Columns({ label, unit, groups, series, markedGroup }: ColumnsProps) {
  const tallest = Math.max(1, ...series.flatMap(({ values }) => values.map((value) => value ?? 0)));
  const text = (value?: number) =>
    value === undefined ? tAs('no result', 'none') : `${numberText(Math.round(value))}${unit}`;
  const inWords = groups.map(
    (group, index) => `${group}: ${series.map(({ name, values }) => `${name} ${text(values[index])}`).join(', ')}`,
  );
  return (
    <figure class="plot">
      <div class="plot-columns" role="img" aria-label={`${label}. ${inWords.join('. ')}.`}>
        {groups.map((group, index) => (
          <div key={group} class={index === markedGroup ? 'plot-group is-marked' : 'plot-group'}>
            {markedGroup !== undefined && <b>{index === markedGroup ? t('You') : '\u00a0'}</b>}
            <div class="plot-bars">
              {series.map(({ name, tone, values }) => (
                <span key={name} class={`plot-${tone}`} style={{ '--share': (values[index] ?? 0) / tallest }}>
                  {values[index] === undefined ? '–' : Math.round(values[index])}
                </span>
              ))}
            </div>
            {group}
          </div>
        ))}
      </div>
      <Legend series={series} />
    </figure>
  );
}

export interface ScaleRow {
  name: string;
  tone: Tone;
  value: number;
  text: string;
  span?: [low: number, high: number];
}

/** Values as dots on one axis, which runs from the first tick to the last. */
export function Scale({
  rows,
  ticks,
  unit,
  isLog,
}: {
  rows: ScaleRow[];
  ticks: number[];
  unit: string;
  isLog?: boolean;
}) {
  const warp = (value: number) => (isLog ? Math.log(value) : value);
  const [low, high] = [ticks[0], ticks[ticks.length - 1]].map(warp);
  const percent = (value: number) => `${100 * Math.min(1, Math.max(0, (warp(value) - low) / (high - low)))}%`;
  return (
    <div class="plot plot-scale">
      {rows.map(({ name, tone, value, text, span }) => (
        <div key={name}>
          <p>
            <span>{name}</span> <b class="numeric">{text}</b>
          </p>
          <div class={`plot-track plot-${tone}`}>
            {span && <i style={{ left: percent(span[0]), right: `calc(100% - ${percent(span[1])})` }} />}
            <span style={{ left: percent(value) }} />
          </div>
        </div>
      ))}
      <div class="plot-ticks" aria-hidden="true">
        {ticks.map((tick, index) => (
          <span key={tick} style={{ left: percent(tick) }}>
            {numberText(tick)}
            {index === ticks.length - 1 && unit}
          </span>
        ))}
      </div>
    </div>
  );
}

interface AnswerSeries {
  name: string;
  tone: Tone;
  points: { targetDeg: number; answerDeg: number }[];
}

const [WIDTH, HEIGHT] = [250, 180];
const PLACES = [t('Below'), t('Ahead'), t('Above'), t('Behind'), t('Below')];

/** Polar answers against targets. Right answers lie on the solid line, and front/back reversals on the dashed one. */
export function AnswersPlot({ series }: { series: AnswerSeries[] }) {
  const x = (polarDeg: number) => ((polarDeg + 45) / 270) * WIDTH;
  const y = (polarDeg: number) => HEIGHT - ((polarDeg + 90) / 360) * HEIGHT;
  return (
    <figure class="plot">
      <svg
        class="plot-answers"
        viewBox="-66 -8 322 228"
        role="img"
        aria-label={t('Your answers against the true directions')}
      >
        <rect width={WIDTH} height={HEIGHT} rx="8" />
        {steps(-90, 270, 90).map((polarDeg, index) => (
          <text key={polarDeg} x="-6" y={y(polarDeg) + 4} text-anchor="end">
            {PLACES[index]}
          </text>
        ))}
        {steps(0, 180, 90).map((polarDeg, index) => (
          <text key={polarDeg} x={x(polarDeg)} y={HEIGHT + 15} text-anchor="middle">
            {PLACES[index + 1]}
          </text>
        ))}
        <text class="plot-axis" x={WIDTH / 2} y={HEIGHT + 34} text-anchor="middle">
          {t('Where it was')}
        </text>
        <text class="plot-axis" transform={`translate(-54 ${HEIGHT / 2}) rotate(-90)`} text-anchor="middle">
          {t('Where you heard it')}
        </text>
        <path d={`M0 ${y(-45)}L${WIDTH} ${y(225)}`} />
        <path d={`M0 ${y(225)}L${WIDTH} ${y(-45)}`} stroke-dasharray="2 5" />
        {series.map(({ name, tone, points }) => (
          <g key={name} class={`plot-${tone}`}>
            {points.map(({ targetDeg, answerDeg }, index) => (
              <circle key={index} cx={x(targetDeg)} cy={y(answerDeg)} r="4.5" />
            ))}
          </g>
        ))}
      </svg>
      {series.length > 1 && <Legend series={series} />}
      <p class="small muted">{t('Right answers lie on the solid line, and front/back mix-ups on the dotted one.')}</p>
    </figure>
  );
}
