/** TAKES.json, and the sharing of a recording's sweeps among the takes that it holds. */

import * as v from 'valibot';
import { InputError } from '../formats/input-error';
import { checked, numberBetween, parseJson } from '../formats/json';
import { message } from '../formats/message';
import { SIDES } from '../geometry/direction';
import type { Heard } from './hearing';
import { MOST_TAKES } from './recorded-set';

export const TAKES_LIMIT_BYTES = 1e6;
const MOST_SEATINGS = 20;

const recording = { file: v.string(), ear: v.optional(v.picklist(SIDES)) };

const takesSchema = v.object({
  sweep: v.string(),
  takes: v.optional(
    v.array(v.object({ ...recording, azimuth: numberBetween(-720, 720), elevation: numberBetween(-90, 90) })),
    [],
  ),
  /** One entry each time that they were put on. */
  headphones: v.optional(v.array(v.object(recording)), []),
});

export type TakesFile = v.InferOutput<typeof takesSchema>;

export function parseTakesFile(bytes: Uint8Array): TakesFile {
  const what = message('what.takes', 'The list of takes');
  const list = checked(what, takesSchema, parseJson(what, bytes, TAKES_LIMIT_BYTES));
  const { takes, headphones } = list;
  if (takes.length + headphones.length === 0)
    throw new InputError(message('recording.noTakes', 'The list of takes has no "takes". Add one for each direction.'));
  if (takes.length > MOST_TAKES || headphones.length > MOST_SEATINGS) {
    throw new InputError(
      message(
        'recording.tooManyTakes',
        'The list of takes is past the limit of {takes} takes and {seatings} of headphones.',
        { takes: MOST_TAKES, seatings: MOST_SEATINGS },
      ),
    );
  }
  return list;
}

/** One recording may hold several takes in order, each with the same number of sweeps. */
export function sharedOut(heard: Heard, takeCount: number): Heard[] {
  const found = heard.arrivals.length;
  if (found % takeCount !== 0) {
    throw new InputError(
      found === 1
        ? message(
            'recording.oneSweep',
            'It holds 1 sweep for {takeCount} takes. Give each take the same number, or a file of its own.',
            { takeCount },
          )
        : message(
            'recording.unevenSweeps',
            'It holds {found} sweeps for {takeCount} takes. Give each take the same number, or a file of its own.',
            { found, takeCount },
          ),
    );
  }
  const each = found / takeCount;
  return Array.from({ length: takeCount }, (_, take) => ({
    ...heard,
    arrivals: heard.arrivals.slice(take * each, (take + 1) * each),
  }));
}
