/** What cheap microphones in a measured person's ears record of a sweep. Nobody moves, and nothing is in the near field. */
import { convolve } from '../../../src/core/dsp/convolve';
import { minimumPhaseDesigner } from '../../../src/core/dsp/minimum-phase';
import { gainFromDb, mean, sampleAt, steps } from '../../../src/core/dsp/numbers';
import { gaussian, type Random } from '../../../src/core/dsp/random';
import { fftOfSize, nextPowerOfTwo } from '../../../src/core/dsp/spectrum';
import { addScaled, innerProduct } from '../../../src/core/dsp/vectors';
import { directionFromVector, SIDES, type Spherical, vectorFromSpherical } from '../../../src/core/geometry/direction';
import type { HrirSet } from '../../../src/core/measured/hrir-set';
import { makeSweep } from '../../../src/core/recording/sweep';
import { neighbourSearch } from '../population/nearest';

const AIM_ERROR_RADIANS = 0.07;
const COLOURING_DB = { loudspeaker: 3, microphone: 2 };
const ECHOES = { count: 8, fromSeconds: 0.003, toSeconds: 0.015, mostGain: 0.25 };
const TAIL = { fromSeconds: 0.008, reverberationSeconds: 0.4, energyDb: -8 };
const NOISE_DB = -35;
const FILTER_SIZE = 512;

const designFilter = minimumPhaseDesigner(FILTER_SIZE, FILTER_SIZE / 4);

/** Strays from flat by this much at each octave. */
function colouring(spreadDb: number, random: Random): Float32Array {
  const octavesDb = steps(0, Math.log2(FILTER_SIZE)).map(() => spreadDb * gaussian(random));
  return designFilter(steps(0, FILTER_SIZE / 2).map((bin) => sampleAt(octavesDb, Math.log2(1 + bin))));
}

/** Returns a function that convolves `signal` with a response, by transforms of `size`. */
function convolver(signal: ArrayLike<number>, size: number): (response: ArrayLike<number>) => Float64Array {
  const fft = fftOfSize(size);
  const binsOf = (samples: ArrayLike<number>) => {
    const [padded, bins] = [new Float64Array(size), new Float64Array(2 * size)];
    padded.set(samples);
    fft.realTransform(bins, padded);
    fft.completeSpectrum(bins);
    return bins;
  };
  const a = binsOf(signal);
  return (response) => {
    const b = binsOf(response);
    const product = a.map((_, at) =>
      at % 2 ? a[at - 1] * b[at] + a[at] * b[at - 1] : a[at] * b[at] - a[at + 1] * b[at + 1],
    );
    fft.inverseTransform(b, product);
    return new Float64Array(size).map((_, frame) => b[2 * frame]);
  };
}

/** Returns a function from where the loudspeaker was meant to be to the recording of one take. */
export function livingRoom(set: HrirSet, random: Random) {
  const { hrirs, sampleRateHz } = set;
  const frames = (seconds: number) => Math.round(seconds * sampleRateHz);
  const nearest = neighbourSearch(set);
  const played = convolve(makeSweep(sampleRateHz), colouring(COLOURING_DB.loudspeaker, random));
  const microphones = SIDES.map(() => {
    const signal = convolve(played, colouring(COLOURING_DB.microphone, random));
    return convolver(signal, nextPowerOfTwo(signal.length + frames(1)));
  });
  const usualSize = Math.sqrt(mean(hrirs.map(({ left }) => innerProduct(left, left))));
  const decayPerFrame = Math.log(1000) / frames(TAIL.reverberationSeconds);
  const tailGain = usualSize * gainFromDb(TAIL.energyDb) * Math.sqrt(2 * decayPerFrame);

  return (wanted: Spherical) => {
    const [x, y, z] = vectorFromSpherical(wanted).map((part) => part + AIM_ERROR_RADIANS * gaussian(random));
    const length = Math.hypot(x, y, z);
    const direct = hrirs[nearest(directionFromVector([x / length, y / length, z / length]))[0].index];
    const startSeconds = 0.1 + 0.2 * random();
    const echoes = steps(1, ECHOES.count).map(() => ({
      hrir: hrirs[Math.floor(random() * hrirs.length)],
      seconds: ECHOES.fromSeconds + (ECHOES.toSeconds - ECHOES.fromSeconds) * random(),
      gain: ECHOES.mostGain * random(),
    }));
    const ears = SIDES.map((side, ear) => {
      const response = new Float64Array(frames(startSeconds + TAIL.reverberationSeconds)).map((_, frame) => {
        const since = frame - frames(startSeconds + TAIL.fromSeconds);
        return since < 0 ? 0 : tailGain * gaussian(random) * Math.exp(-decayPerFrame * since);
      });
      for (const { hrir, seconds, gain } of [{ hrir: direct, seconds: 0, gain: 1 }, ...echoes]) {
        const first = frames(startSeconds + seconds);
        addScaled(response.subarray(first, first + hrir[side].length), hrir[side], gain);
      }
      return microphones[ear](response).map((sample) => sample / (50 * usualSize));
    });
    const noiseGain = gainFromDb(NOISE_DB) * Math.sqrt(mean(ears.map((ear) => innerProduct(ear, ear))) / played.length);
    return {
      sampleRateHz,
      channels: ears.map((ear) => new Float32Array(ear).map((sample) => sample + noiseGain * gaussian(random))),
    };
  };
}
