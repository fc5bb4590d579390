/** How far a room's sweep may rise after one that gave no room. */
import { isInputError } from '../formats/input-error';
import { FAULTS } from '../recording/faults';
import { LEVELS_DB, RISE_DB } from '../recording/level-check';
import { hasFault } from './faults';

const HIGHEST_DB = -16;

const isUnheard = (error: unknown) =>
  hasFault(error, ['silent']) ||
  (isInputError(error) && Object(error.reason?.values.cause).code === FAULTS['no-sweep'][0].code);

/** Undefined if a louder sweep would not mend `error`, or is not allowed. */
export function nextSweepDb(gainDb: number, error: unknown): number | undefined {
  const riseTo = (limitDb: number) => (gainDb < limitDb ? Math.min(limitDb, gainDb + RISE_DB) : undefined);
  if (isUnheard(error)) return riseTo(LEVELS_DB.loudspeaker.unheard);
  return hasFault(error, ['noisy']) ? riseTo(HIGHEST_DB) : undefined;
}
