/** How one listener differs from another in judging, ears apart. Each parameter is a standard normal variable. */
import { RADIANS_PER_DEGREE } from '../geometry/direction';
import { REMEMBERED_POLARS_DEG } from './templates';

export const RESPONSE_PARAMETER_COUNT = 6;
export const [STYLE, KEENNESS, LAPSES, FIRST_LEANING] = [0, 1, 2, 3];

/** Wide enough that listeners who go by one cue alone are common. */
export const STYLE_SPREAD = 2;
/** The styles of those who go by one cue alone. */
export const STYLES = { levels: -5, slopes: 5 };
const USUAL_STYLE = -0.5;
export const KEENNESS_SPREAD = 0.25;
/** Under the papers' 1, since the coefficients describe only part of an ear. */
const USUAL_KEENNESS = 0.75;
export const LAPSE_SPREAD = 0.8;
const USUAL_LAPSE_LOG_ODDS = -2.6;

const POLARS = REMEMBERED_POLARS_DEG.map((polarDeg) => polarDeg * RADIANS_PER_DEGREE);
/** What one standard deviation adds to each angle's log odds: towards the horizon, the front, and above. */
export const LEANINGS = [
  POLARS.map((polar) => -0.45 * Math.sin(polar) ** 2),
  POLARS.map((polar) => 0.35 * Math.cos(polar)),
  POLARS.map((polar) => 0.25 * Math.sin(polar)),
];
/** One who picks the best match of levels hears whatever lies beyond the lowest angles at them. */
export const END_LOG_ODDS = POLARS.map((_, polar) => (polar % (POLARS.length - 1) === 0 ? 0.6 : 0));

export interface ResponseParameters {
  /** From 0, for one who goes by levels alone, to 1 for slopes alone. */
  slopeShare: number;
  slopeWeight: number;
  levelWeight: number;
  /** By remembered angle, before any sound. */
  logOdds: Float64Array;
  lapseRate: number;
}

export function responseParametersOf(responseParameters: Float64Array): ResponseParameters {
  const slopeShare = 1 / (1 + Math.exp(-STYLE_SPREAD * responseParameters[STYLE] - USUAL_STYLE));
  const keenness = USUAL_KEENNESS * Math.exp(KEENNESS_SPREAD * responseParameters[KEENNESS]);
  return {
    slopeShare,
    slopeWeight: keenness * slopeShare,
    levelWeight: keenness * (1 - slopeShare),
    logOdds: Float64Array.from(END_LOG_ODDS, (atEnd, polar) =>
      LEANINGS.reduce(
        (total, row, leaning) => total + row[polar] * responseParameters[FIRST_LEANING + leaning],
        (2 / 3 - slopeShare) * atEnd,
      ),
    ),
    lapseRate: 1 / (1 + Math.exp(-USUAL_LAPSE_LOG_ODDS - LAPSE_SPREAD * responseParameters[LAPSES])),
  };
}
