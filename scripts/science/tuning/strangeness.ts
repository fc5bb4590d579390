/** How far the test sounds stray, beside the sounds that real ears make on the same cone. */
import { mean } from '../../../src/core/dsp/numbers';
import { addScaled, difference, meanRow } from '../../../src/core/dsp/vectors';
import { SIDES } from '../../../src/core/geometry/direction';
import { BAND_CENTRES_HZ, bandsOfBins, slopesDb } from '../../../src/core/hrtf/bands';
import type { Heard, Planes } from '../../../src/core/tuning/listener';
import { PROBE_LATERAL_DEG } from '../../../src/core/tuning/probe-value';
import type { Probe } from '../../../src/core/tuning/trials';
import { quantile } from '../../../src/core/vision/raster';
import { FINER_BINS_DB } from '../localisation/simulate';

const FIRST_TREBLE_BAND = BAND_CENTRES_HZ.findIndex((centreHz) => centreHz > 4000);
const PERCENTILES = [50, 90, 99];

const rms = (rows: Float64Array[]) => Math.sqrt(mean(rows.flatMap((row) => [...row].map((db) => db ** 2))));

/** For the real ears and for the probes, the treble's RMS distance from the mean sound, in level and slope. */
export function strangenessOf(ears: Planes[], probes: Probe[]): string {
  const real = ears.flatMap((planes) => planes(-PROBE_LATERAL_DEG));
  const played = probes
    .filter(({ lateralDeg }) => lateralDeg < 0)
    .map(({ leftDb, rightDb }): Heard => {
      const [left, right] = [leftDb, rightDb].map((db) => addScaled(bandsOfBins(db), FINER_BINS_DB));
      return { left, right };
    });
  const usual = SIDES.map((side) => meanRow(real.map((heard) => heard[side])));
  const distancesDb = (heard: Heard) => {
    const offsetsDb = SIDES.map((side, ear) => difference(heard[side], usual[ear]));
    const loudnessDb = mean(offsetsDb.map(mean));
    const trebleDb = offsetsDb.map((row) => row.slice(FIRST_TREBLE_BAND).map((db) => db - loudnessDb));
    return [rms(trebleDb), rms(trebleDb.map(slopesDb))];
  };
  const lines = Object.entries({ 'Real ears': real, 'Test sounds': played }).map(([name, sounds]) => {
    const rows = sounds.map(distancesDb);
    const cells = [0, 1].map((kind) => {
      const ofKindDb = rows.map((row) => row[kind]);
      return PERCENTILES.map((percent) => quantile(ofKindDb, percent / 100).toFixed(1)).join(', ');
    });
    return [name, ...cells].join(' | ');
  });
  return [`dB from the mean sound, at ${PERCENTILES.join(', ')}% | Levels | Slopes`, ...lines].join('\n');
}
