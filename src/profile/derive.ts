/** From a profile's evidence to what is heard and what is drawn. */
import { steps } from '../dsp/numbers';
import { notchTracksOf, tracedTracks } from '../ear/traced-tracks';
import type { Side } from '../geometry/direction';
import { classicPinna, frontalPolarDeg } from '../hrtf/classic';
import { type ClassicHead, classicEars, classicTable } from '../hrtf/classic-voice';
import type { EarPicture } from '../hrtf/ear-picture';
import type { Ears } from '../hrtf/ears';
import { headRadiusMm } from '../hrtf/head';
import type { Population } from '../hrtf/population';
import type { VoiceTable } from '../hrtf/voice-table';
import type { Profile } from './profile';

const traceFor = ({ ears }: Profile, side: Side) => ears[side] ?? ears.left ?? ears.right;

function classicHead(population: Population, profile: Profile): ClassicHead {
  const pinna = (side: Side) => classicPinna(population.classic, traceFor(profile, side));
  return { radiusMm: headRadiusMm(profile, population.head), pinnae: { left: pinna('left'), right: pinna('right') } };
}

export function voiceTableOf(population: Population, profile: Profile, sampleRateHz: number): VoiceTable {
  return classicTable(classicHead(population, profile), sampleRateHz);
}

export function earsOf(population: Population, profile: Profile): Ears {
  return classicEars(classicHead(population, profile));
}

export function pictureOf(population: Population, profile: Profile, side: Side): EarPicture {
  const polarsDeg = steps(-45, 225, 5);
  const ears = earsOf(population, profile);
  const pinna = classicHead(population, profile).pinnae[side];
  const trace = traceFor(profile, side);
  return {
    map: { polarsDeg, levelsDb: polarsDeg.map((polarDeg) => ears.levelsDb(side, { lateralDeg: 0, polarDeg })) },
    inUse: [0, 1, 2].map((track) =>
      polarsDeg.map((polarDeg) => ({
        polarDeg,
        frequencyHz: pinna(frontalPolarDeg({ lateralDeg: 0, polarDeg })).notches[track].frequencyHz,
      })),
    ),
    traced: trace && notchTracksOf(tracedTracks(trace)),
  };
}
