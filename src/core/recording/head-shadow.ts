/** Whether takes were made in ears at all. A head and a pinna change the treble with direction; a room's echoes do not. */

import { mean } from '../dsp/numbers';
import { difference, innerProduct, meanRow } from '../dsp/vectors';
import { message } from '../formats/message';
import { directionFromSpherical, SIDES } from '../geometry/direction';
import type { Ears } from '../hrtf/ears';
import { meanEars } from '../measured/mean-ear';
import meanEar from '../measured/mean-ear.fitted.json' with { type: 'json' };
import { bandOf, type Take } from './take';

/** Broad enough to average out the comb of a near echo, and one person's notches. The first band is the reference. */
const EDGES_HZ = [500, 1500, 3000, 5000, 7000, 10_000, 14_000];
/** Of the mean ear's change between the same directions. Real ears have about all of it, and a bare microphone none. */
const LEAST_SHARE = { sure: 0.3, possible: 0.2 };
/** An unusual ear changes as much as the mean one, only in another way. Echoes alone change less than this. */
const MOST_FLAT_SHARE = 0.5;
/** The norm of the mean ear's change. The plan's first seven directions give one ear about 18 dB. */
const LEAST_CHANGE_DB = { toWarn: 6, toRefuse: 17 };

export const DOUBTFUL_HEAD_NOTE = message(
  'recording.doubtfulHead',
  'The sound changes less with direction than it does in most ears. Check that each microphone was in its ear, and that you turned.',
);

let expected: Ears | undefined;

function centred(spectra: ArrayLike<number>[], edgesHz: number[]): number[] {
  const rows = spectra.map((levelsDb) => {
    const [referenceDb, ...bandsDb] = edgesHz.slice(1).map((toHz, band) => mean(bandOf(levelsDb, edgesHz[band], toHz)));
    return Float64Array.from(bandsDb, (levelDb) => levelDb - referenceDb);
  });
  // What every direction shares is the colouring of the loudspeaker and the microphone.
  return rows.flatMap((row) => [...difference(row, meanRow(rows))]);
}

/** Regresses what each ear heard on what the mean ear would have. Undefined if all is well, or there is no telling. */
export function headShadowOf(takes: Take[]): 'missing' | 'doubtful' | undefined {
  expected ??= meanEars(meanEar);
  const { levelsDb } = expected;
  const edgesHz = EDGES_HZ.filter((edgeHz) => takes.every(({ highestHz }) => edgeHz <= highestHz));
  const [heardDb, usualDb]: number[][] = [[], []];
  for (const [channel, side] of SIDES.entries()) {
    const own = takes.filter(({ ear = side }) => ear === side);
    heardDb.push(
      ...centred(
        own.map((take) => take.levelsDb[take.ear ? 0 : channel]),
        edgesHz,
      ),
    );
    usualDb.push(
      ...centred(
        own.map((take) => levelsDb(side, directionFromSpherical(take))),
        edgesHz,
      ),
    );
  }
  const changeDb = Math.sqrt(innerProduct(usualDb, usualDb));
  const share = innerProduct(heardDb, usualDb) / changeDb ** 2;
  if (changeDb < LEAST_CHANGE_DB.toWarn || share >= LEAST_SHARE.sure) return undefined;
  const isFlat = Math.sqrt(innerProduct(heardDb, heardDb)) < MOST_FLAT_SHARE * changeDb;
  return changeDb >= LEAST_CHANGE_DB.toRefuse && isFlat && share < LEAST_SHARE.possible ? 'missing' : 'doubtful';
}
