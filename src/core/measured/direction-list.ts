/** LIST.json: `[[azimuth, elevation], …]` in degrees. */

import * as v from 'valibot';
import { InputError } from '../formats/input-error';
import { checked, numberBetween, parseJson } from '../formats/json';
import { message } from '../formats/message';
import type { Spherical } from '../geometry/direction';

export const DIRECTION_LIST_LIMIT_BYTES = 5e6;

/** As many as fit in a SOFA file at 48 kHz that Auricle would read again. */
const MOST_LISTED = 45_000;

const listSchema = v.array(v.tuple([numberBetween(-720, 720), numberBetween(-90, 90)]));

export function parseDirectionList(bytes: Uint8Array): Spherical[] {
  const what = message('what.directions', 'The list of directions');
  const list = checked(what, listSchema, parseJson(what, bytes, DIRECTION_LIST_LIMIT_BYTES));
  if (list.length === 0 || list.length > MOST_LISTED) {
    throw new InputError(
      message(
        'measured.directionCount',
        'The list of directions has {count} entries. Give from 1 to {most}, as [[azimuth, elevation], …].',
        { count: list.length, most: MOST_LISTED },
      ),
    );
  }
  return list.map(([azimuthDeg, elevationDeg]) => ({ azimuthDeg, elevationDeg }));
}

export function directionListText(directions: Spherical[]): string {
  return `[\n${directions.map(({ azimuthDeg, elevationDeg }) => `  [${azimuthDeg}, ${elevationDeg}]`).join(',\n')}\n]\n`;
}
