import type { ComponentChildren } from 'preact';
import { clamp, steps } from '../../core/dsp/numbers';
import { SIDES } from '../../core/geometry/direction';
import { eqCurveDb, type Tone } from '../../core/scene/equaliser';
import { numberText, t } from '../../platform/language/words';
import { hertzText, signedDbText } from '../kit/units';
import './headphones.css';

const [LEFT, RIGHT, TOP, BOTTOM] = [30, 316, 8, 112];
const [LOWEST_HZ, HIGHEST_HZ] = [20, 20_000];
const FREQUENCIES_HZ = steps(0, 1, 1 / 240).map((share) => LOWEST_HZ * (HIGHEST_HZ / LOWEST_HZ) ** share);
const MARKS_HZ = [50, 200, 1000, 5000, 15_000];
const WIDEST_RANGE_DB = 24;

const xOf = (hz: number) => LEFT + ((RIGHT - LEFT) * Math.log(hz / LOWEST_HZ)) / Math.log(HIGHEST_HZ / LOWEST_HZ);

function describe(curveDb: number[]): string {
  const [lowest, highest] = [Math.min(...curveDb), Math.max(...curveDb)];
  if (highest - lowest < 0.1) return t('The curve is flat.');
  const frequencyAt = (levelDb: number) => hertzText(FREQUENCIES_HZ[curveDb.indexOf(levelDb)]);
  return t('The curve runs from {lowest} at {lowestAt} to {highest} at {highestAt}.', {
    lowest: signedDbText(lowest),
    lowestAt: frequencyAt(lowest),
    highest: signedDbText(highest),
    highestAt: frequencyAt(highest),
  });
}

interface Props {
  tone: Tone;
  /** Drawn faintly behind it. */
  against?: Tone;
  children?: ComponentChildren;
}

/** The response of the filters that are really used. */
export function EqChart({ tone, against, children }: Props) {
  const [left, right] = SIDES.map((side) => eqCurveDb(tone, side, FREQUENCIES_HZ));
  const earsDiffer = left.some((levelDb, index) => Math.abs(levelDb - right[index]) > 0.05);
  const largestDb = Math.max(12, ...left.map(Math.abs), ...right.map(Math.abs));
  const rangeDb = Math.min(WIDEST_RANGE_DB, 6 * Math.ceil(largestDb / 6));
  const yOf = (levelDb: number) => (TOP + BOTTOM - ((BOTTOM - TOP) * clamp(levelDb, -rangeDb, rangeDb)) / rangeDb) / 2;
  const lineOf = (curveDb: number[]) =>
    curveDb.map((levelDb, index) => `${xOf(FREQUENCIES_HZ[index]).toFixed(1)} ${yOf(levelDb).toFixed(1)}`).join('L');
  const label = earsDiffer
    ? t('Tone curve. Left ear: {left} Right ear: {right}', { left: describe(left), right: describe(right) })
    : t('Tone curve. {shape}', { shape: describe(left) });
  return (
    <figure class="eq-chart">
      <svg viewBox="0 0 320 130" role="img" aria-label={label}>
        {[-1, -0.5, 0, 0.5, 1].map((share) => (
          <g key={share}>
            <path class="eq-grid" d={`M${LEFT} ${yOf(share * rangeDb)}H${RIGHT}`} />
            <text x={LEFT - 4} y={yOf(share * rangeDb) + 3.5} text-anchor="end">
              {share === 0 ? signedDbText(0) : `${share > 0 ? '+' : '−'}${numberText(Math.abs(share) * rangeDb)}`}
            </text>
          </g>
        ))}
        {MARKS_HZ.map((hz) => (
          <g key={hz}>
            <path class="eq-grid" d={`M${xOf(hz)} ${TOP}V${BOTTOM}`} />
            <text x={xOf(hz)} y={BOTTOM + 14} text-anchor="middle">
              {hertzText(hz)}
            </text>
          </g>
        ))}
        <path class="eq-area" d={`M${LEFT} ${yOf(0)}L${lineOf(left)}V${yOf(0)}Z`} />
        {against && <path class="eq-against" d={`M${lineOf(eqCurveDb(against, 'left', FREQUENCIES_HZ))}`} />}
        <path class="eq-curve" d={`M${lineOf(left)}`} />
        {earsDiffer && <path class="eq-curve eq-curve-right" d={`M${lineOf(right)}`} />}
      </svg>
      {(earsDiffer || children) && (
        <figcaption class="small muted">
          {children} {earsDiffer && t('The solid line is the left ear, and the dashed one the right.')}
        </figcaption>
      )}
    </figure>
  );
}
