import { InputError } from '../../core/formats/input-error';
import { message } from '../../core/formats/message';
import { snapCardCorners } from '../../core/vision/card';
import type { EarTaps } from '../../core/vision/ear-axes';
import { findEar, traceFromTaps } from '../../core/vision/find-ear';
import finderUrl from '../../core/vision/finder.fitted.bin?url';
import { decodeFinder } from '../../core/vision/finder-file';
import { cardBeside, glanceAtEar, type Looking } from '../../core/vision/glance-at-ear';
import { photoQuality } from '../../core/vision/quality';
import type { Raster } from '../../core/vision/raster';
import { snapStroke } from '../../core/vision/snap-stroke';
import { once } from './kept';
import { serve } from './serve';

const finder = once(() =>
  fetch(finderUrl)
    .then(async (response) => decodeFinder(new Uint8Array(await response.arrayBuffer())))
    .catch((cause) => {
      throw new InputError(
        navigator.onLine
          ? message(
              'worker.finderNotFetched',
              'The ear finder could not be fetched. Check the connection, or mark the ear by hand.',
            )
          : message(
              'worker.finderOffline',
              'The ear finder has not been fetched yet. Go online once to get it, or mark the ear by hand.',
            ),
        { cause },
      );
    }),
);

const vision = {
  hasFinder: () => finder().then(Boolean),
  findEar: async (photo: Raster) => findEar(await finder(), photo),
  glanceAtEar: async (frame: Raster, looking: Looking) => glanceAtEar(await finder(), frame, looking),
  traceFromTaps: async (photo: Raster, taps: EarTaps) => traceFromTaps(await finder(), photo, taps),
  cardBeside,
  snapStroke,
  snapCardCorners,
  photoQuality,
};

export type Vision = typeof vision;

serve(vision);
