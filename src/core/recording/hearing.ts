/** From a recording to the sweeps in it. */

import { dbFromGain, gainFromDb } from '../dsp/numbers';
import { resampled } from '../dsp/resample';
import { InputError } from '../formats/input-error';
import { message } from '../formats/message';
import type { Audio } from '../formats/wav';
import { peakOf } from '../measured/measurement';
import { type Arrival, findArrivals } from './arrivals';
import { type Deconvolver, deconvolver } from './deconvolve';
import { directSoundOf } from './direct-sound';
import { makeSweep, SWEEP_RATES_HZ } from './sweep';

export const RECORDING_LIMIT_BYTES = 200e6;
const LONGEST_RECORDING_MINUTES = 15;
const SWEEP_LIMITS_SECONDS = [0.3, 20];
const SILENCE_DB = -80;

export interface Heard {
  arrivals: Arrival[];
  isSilent: boolean;
}

function checkAudio({ channels, sampleRateHz }: Audio): void {
  if (sampleRateHz < SWEEP_RATES_HZ.lowest || sampleRateHz > SWEEP_RATES_HZ.highest) {
    throw new InputError(
      message('recording.rate', 'It is sampled at {sampleRateHz} Hz. Record at 44.1 to 192 kHz.', { sampleRateHz }),
    );
  }
  if (channels.length > 2)
    throw new InputError(
      message('recording.channels', 'It has {count} channels. Keep only the ears’ two.', { count: channels.length }),
    );
  if (channels[0].length > 60 * LONGEST_RECORDING_MINUTES * sampleRateHz) {
    throw new InputError(
      message(
        'recording.tooLong',
        'It is longer than the limit of {longestRecordingMinutes} minutes. Cut it into parts.',
        { longestRecordingMinutes: LONGEST_RECORDING_MINUTES },
      ),
    );
  }
  if (!channels.every((samples) => samples.every(Number.isFinite))) {
    throw new InputError(
      message('recording.notNumbers', 'It holds samples that are not numbers (NaN). Save it again.'),
    );
  }
}

/** The louder channel of a file that was played, which may be silent on the other. */
export function sweepOf(audio: Audio): Audio {
  checkAudio(audio);
  const samples = audio.channels.reduce((a, b) => (peakOf(b) > peakOf(a) ? b : a));
  const least = peakOf(samples) / 1000;
  const sounds = (sample: number) => Math.abs(sample) > least;
  // Silence round the sweep would only be taken for a part of it that a recording lacks.
  const first = samples.findIndex(sounds);
  const sweep = samples.subarray(first > audio.sampleRateHz / 20 ? first : 0, samples.findLastIndex(sounds) + 1);
  const [shortest, longest] = SWEEP_LIMITS_SECONDS;
  if (least === 0 || sweep.length < shortest * audio.sampleRateHz || sweep.length > longest * audio.sampleRateHz) {
    throw new InputError(
      message(
        'recording.notOneSweep',
        'It does not hold one sweep of {shortest} to {longest} seconds. Give the file that was played.',
        { shortest, longest },
      ),
    );
  }
  return { sampleRateHz: audio.sampleRateHz, channels: [sweep] };
}

/** A sweep at another speed leaves a chirp, which starts as sharply as a response but only in its highest band. */
function isWhole(arrival: Arrival): boolean {
  const lowDb = directSoundOf(arrival).ears.flatMap(({ levelsDb }) => [...levelsDb.subarray(2, 30)]);
  return Math.max(...lowDb) > dbFromGain(Math.max(...arrival.channels.map(peakOf))) - 15;
}

/** Returns a function that finds `sweep`, or else Auricle's own, in a recording at any rate. */
export function sweepFinder(sweep?: Audio): (recording: Audio) => Heard {
  const inverses = new Map<number, Deconvolver>();
  return (recording) => {
    checkAudio(recording);
    if (recording.channels.every((samples) => peakOf(samples) < gainFromDb(SILENCE_DB))) {
      return { arrivals: [], isSilent: true };
    }
    const { sampleRateHz } = recording;
    const inverse =
      inverses.get(sampleRateHz) ??
      deconvolver(
        sweep ? resampled(sweep.channels[0], sweep.sampleRateHz, sampleRateHz) : makeSweep(sampleRateHz),
        sampleRateHz,
      );
    inverses.set(sampleRateHz, inverse);
    return { arrivals: findArrivals(recording, inverse).filter(isWhole), isSilent: false };
  };
}

/** Recordings' faults that need no look at the response. */
export function recordingFault({ arrivals, isSilent }: Heard) {
  if (isSilent) return 'silent';
  if (arrivals.length === 0) return 'no-sweep';
  if (arrivals.some(({ isCutOff }) => isCutOff)) return 'cut-off';
  return arrivals.some(({ isClipped }) => isClipped) ? 'clipped' : undefined;
}

/** One microphone may be on either channel of a stereo recording. */
export function louderChannel(arrival: Arrival): Arrival {
  return { ...arrival, channels: [arrival.channels.reduce((a, b) => (peakOf(b) > peakOf(a) ? b : a))] };
}

export function withChannelsSwapped(heard: Heard): Heard {
  return {
    ...heard,
    arrivals: heard.arrivals.map((one) => ({
      ...one,
      channels: one.channels.toReversed(),
      whole: one.whole?.toReversed(),
    })),
  };
}
