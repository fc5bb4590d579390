import { distanceBetween } from '../ear/polyline';
import type { Point } from '../ear/trace';

export interface Scale {
  mmPerPixel: number;
  /** One standard deviation, as a share of `mmPerPixel`. */
  scaleUncertainty: number;
}

/** Of the 97 adults whose left ears the CIPIC and HUTUBS databases measured. */
export const AVERAGE_EAR_MM = 62;
const EAR_SPREAD_MM = 4.8;

export function averageEarScale(top: Point, bottom: Point): Scale {
  return {
    mmPerPixel: AVERAGE_EAR_MM / distanceBetween(top, bottom),
    scaleUncertainty: EAR_SPREAD_MM / AVERAGE_EAR_MM,
  };
}
