import * as v from 'valibot';
import { checked, parseJson } from '../formats/json';
import { message } from '../formats/message';
import { checkTrace } from './check-trace';
import { type EarTrace, earTraceSchema } from './trace';

export const LARGEST_EAR_FILE_BYTES = 2e6;

/** People type the side themselves, as "Left" or "LEFT". */
const earFileSchema = v.object({
  ...earTraceSchema.entries,
  side: v.pipe(v.string(), v.normalize('NFKC'), v.trim(), v.toLowerCase(), earTraceSchema.entries.side),
});

/** Reads EAR.json, and refuses a trace that cannot be an ear's. */
export function parseEarTrace(bytes: Uint8Array): EarTrace {
  return checkTrace(
    checked(
      message('what.trace', 'The trace'),
      earFileSchema,
      parseJson(message('what.trace', 'The trace'), bytes, LARGEST_EAR_FILE_BYTES),
    ),
  );
}
