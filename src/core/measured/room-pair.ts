/** Of all the directions that were measured in a room, a stereo pair needs two. */
import { dot, type Spherical, vectorFromSpherical } from '../geometry/direction';
import type { HrirSet } from './hrir-set';

/** Responses that are shorter have no room in them. */
const SHORTEST_ROOM_SECONDS = 0.05;
const PAIR = [30, -30].map((azimuthDeg) => vectorFromSpherical({ azimuthDeg, elevationDeg: 0 }));
/** Rounding must not let a later response take the place of an equal one. */
const NEARER_BY = 1e-6;

/** The nearest to the left loudspeaker, and then to the right one. One that is nearest to both is given once. */
export function nearestToPair<Item extends Spherical>(items: Item[]): Item[] {
  const nearestTo = (side: number, among: Item[]) => {
    const nearness = (item: Item) => dot(vectorFromSpherical(item), PAIR[side]);
    return among.reduce((best, item) => (nearness(item) > nearness(best) + NEARER_BY ? item : best));
  };
  if (items.length < 2) return items;
  const [left, right] = [nearestTo(0, items), nearestTo(1, items)];
  if (left !== right) return [left, right];
  const others = items.filter((item) => item !== left);
  return vectorFromSpherical(left)[1] >= 0 ? [left, nearestTo(1, others)] : [nearestTo(0, others), right];
}

/** Copies, so that they do not hold on to the whole file. */
export function roomOfHrirs({ hrirs, sampleRateHz }: HrirSet) {
  const long = hrirs.filter(({ left }) => left.length > SHORTEST_ROOM_SECONDS * sampleRateHz);
  return nearestToPair(long).map(({ azimuthDeg, elevationDeg, left, right }) => ({
    azimuthDeg,
    elevationDeg,
    sampleRateHz,
    channels: [left.slice(), right.slice()],
  }));
}
