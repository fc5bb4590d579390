import { expose } from 'comlink';
import { snapCardCorners } from '../vision/card';
import type { EarTaps } from '../vision/ear-axes';
import { proposeContours } from '../vision/propose';
import { photoQuality } from '../vision/quality';
import type { Raster } from '../vision/raster';
import shapeModel from '../vision/shape.fitted.json';
import { snapStroke } from '../vision/snap-stroke';

const vision = {
  proposeContours: (photo: Raster, taps: EarTaps) => proposeContours(shapeModel, photo, taps),
  snapStroke,
  snapCardCorners,
  photoQuality,
};

export type Vision = typeof vision;

expose(vision);
