/** From a profile's evidence to what is drawn of one ear. */

import type { Side } from '../geometry/direction';
import type { EarPicture, SpectrumMap } from '../hrtf/ear-picture';
import type { Ears } from '../hrtf/ears';
import { roundPolar } from '../hrtf/field';
import { followTracks } from '../hrtf/follow-tracks';
import { personalEars } from '../hrtf/personal-voice';
import { type Population, trackLoadings } from '../hrtf/population';
import { separate } from '../hrtf/separation';
import type { NotchTracks } from '../trace/notch-tracks';
import { onSide, varianceOf } from '../tuning/gaussian';
import { earPosteriorOf } from '../tuning/tuning';
import { earsOf } from './derive';
import { traceFor, tunedHead } from './heads';
import { hasOwnEars } from './in-use';
import { averageTracks, classicTracks, DRAWN_POLARS_DEG } from './played-tracks';
import type { Profile } from './profile';

type Drawn = Pick<EarPicture, 'map' | 'inUse'>;

function mapOf(ears: Ears, side: Side): SpectrumMap {
  return {
    polarsDeg: DRAWN_POLARS_DEG,
    levelsDb: DRAWN_POLARS_DEG.map((polarDeg) => ears.levelsDb(side, { lateralDeg: 0, polarDeg })),
  };
}

function asTracks(tracksHz: number[][]): NotchTracks {
  return tracksHz.map((track) =>
    track.map((frequencyHz, angle) => ({ polarDeg: DRAWN_POLARS_DEG[angle], frequencyHz })),
  );
}

function classicPicture(population: Population, profile: Profile, side: Side): Drawn {
  return { map: mapOf(earsOf(population, profile), side), inUse: classicTracks(population, traceFor(profile, side)) };
}

function measuredPicture(population: Population, profile: Profile, side: Side): Drawn {
  const map = mapOf(earsOf(population, profile), side);
  const guidesHz = population.personal.tracks.map(({ logHz }) =>
    DRAWN_POLARS_DEG.map((at) => Math.exp(roundPolar(logHz, at))),
  );
  const followed = followTracks(map.levelsDb.map(separate), DRAWN_POLARS_DEG, guidesHz);
  return { map, inUse: asTracks(followed.map((track) => track.map(({ frequencyHz }) => frequencyHz))) };
}

function personalPicture(population: Population, profile: Profile, side: Side): Drawn {
  const posterior = earPosteriorOf(population.personal, profile);
  const head = tunedHead(population, profile);
  return {
    map: mapOf(personalEars(head), side),
    inUse: population.personal.tracks.map((track, index) =>
      DRAWN_POLARS_DEG.map((polarDeg) => {
        const { frequencyHz } = head.ears[side].pinnaAt({ lateralDeg: 0, polarDeg }).notches[index];
        const variance = varianceOf(posterior, onSide(trackLoadings(track, polarDeg), side));
        const ratio = Math.exp(Math.sqrt(variance + roundPolar(track.residual, polarDeg) ** 2));
        return { polarDeg, frequencyHz, bandHz: [frequencyHz / ratio, frequencyHz * ratio] };
      }),
    ),
  };
}

export function pictureOf(population: Population, profile: Profile, side: Side): EarPicture {
  const draw = profile.model === 'classic' ? classicPicture : profile.measured ? measuredPicture : personalPicture;
  const drawn = draw(population, profile, side);
  if (!hasOwnEars(profile)) return { ...drawn, isAverage: true };
  return { ...drawn, average: averageTracks(population, profile) };
}
