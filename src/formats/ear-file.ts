import { checkTrace } from '../ear/check-trace';
import { type EarTrace, earTraceSchema } from '../ear/trace';
import { checked, parseJson } from './json';

export const LARGEST_EAR_FILE_BYTES = 2e6;

/** Reads EAR.json, and refuses a trace that cannot be an ear's. */
export function parseEarTrace(bytes: Uint8Array): EarTrace {
  return checkTrace(checked('The trace', earTraceSchema, parseJson('The trace', bytes, LARGEST_EAR_FILE_BYTES)));
}
