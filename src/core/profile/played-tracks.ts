/** The notch tracks that a trace will play, quick enough to follow a finger. */
import { steps } from '../dsp/numbers';
import { addScaled, difference } from '../dsp/vectors';
import { classicPinna, frontalPolarDeg } from '../hrtf/classic';
import { type Coefficients, type Population, trackHz } from '../hrtf/population';
import { raised } from '../hrtf/trims';
import type { NotchTracks } from '../trace/notch-tracks';
import type { EarTrace } from '../trace/trace';
import { coefficientsOf } from '../tuning/gaussian';
import { photoPrior } from '../tuning/photo-evidence';
import { earPosteriorOf } from '../tuning/tuning';
import type { Profile } from './profile';

export const DRAWN_POLARS_DEG = steps(-45, 225, 5);

function drawn(tracks: unknown[], hzAt: (track: number, polarDeg: number) => number): NotchTracks {
  return tracks.map((_, track) =>
    DRAWN_POLARS_DEG.map((polarDeg) => ({ polarDeg, frequencyHz: hzAt(track, polarDeg) })),
  );
}

export function classicTracks({ classic }: Population, trace?: EarTrace): NotchTracks {
  const pinna = classicPinna(classic, trace);
  return drawn(
    classic.notches,
    (track, polarDeg) => pinna(frontalPolarDeg({ lateralDeg: 0, polarDeg })).notches[track].frequencyHz,
  );
}

function personalTracks(
  { personal: { tracks } }: Population,
  { trims }: Profile,
  coefficients: Coefficients,
): NotchTracks {
  return drawn(tracks, (track, polarDeg) =>
    trackHz(tracks[track], coefficients, raised({ lateralDeg: 0, polarDeg }, trims.frontHeightDeg).polarDeg),
  );
}

/** What this profile would play if it knew nothing of its listener's ears. */
export function averageTracks(population: Population, profile: Profile): NotchTracks {
  if (profile.model === 'classic') return classicTracks(population);
  return personalTracks(population, profile, new Float64Array(population.personal.symmetry.length));
}

/**
 * Returns a function from a trace that `traceFault` has passed to the tracks of its ear, once it is saved in `profile`.
 * What listening trials have added to the photo is held as it is, since weighing them again takes too long.
 */
export function trackPreview(population: Population, profile: Profile): (trace: EarTrace) => NotchTracks {
  if (profile.model === 'classic') return (trace) => classicTracks(population, trace);
  const { personal } = population;
  const heard = difference(earPosteriorOf(personal, profile).mean, photoPrior(personal, profile.ears).mean);
  return (trace) => {
    const { mean } = photoPrior(personal, { ...profile.ears, [trace.side]: trace });
    return personalTracks(population, profile, coefficientsOf(addScaled(mean, heard), trace.side));
  };
}
