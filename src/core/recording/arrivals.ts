/** Finds each sweep in a recording, and cuts out the response to it. */
import { dbFromGain, gainFromDb, median } from '../dsp/numbers';
import { innerProduct } from '../dsp/vectors';
import type { Audio } from '../formats/wav';
import { peakOf } from '../measured/measurement';
import type { Deconvolver } from './deconvolve';

/** Kept before the onset, as a sample of the noise, and after it, as one of the room. */
export const BEFORE_SECONDS = 0.07;
const AFTER_SECONDS = 0.1;

/** One sweep as the microphones heard it. All channels are cut at the same sample, which keeps the ITD. */
export interface Arrival {
  sampleRateHz: number;
  highestHz: number;
  /** The earliest onset is BEFORE_SECONDS in. */
  channels: Float32Array[];
  /** The same with all of the room that was recorded, from 1 ms before the onset. */
  whole?: Float32Array[];
  /** The sample of the recording at which the response peaks. */
  peakIndex: number;
  /** Of the peak over what comes before the onset. */
  peakToNoiseDb: number;
  /** The recording's highest sample during the sweep, in dB below full scale. */
  recordedPeakDb: number;
  isClipped: boolean;
  isCutOff: boolean;
}

const BLOCK_SECONDS = 0.005;
/** A response leaps out of the noise by at least this. Speech, a knock or another sweep swells instead. */
const LEAST_LEAP_DB = 28;
/** Below the loudest sweep of a recording, nothing is taken for another. A shaded ear is within half of it. */
const RANGE_DB = 45;
/** An echo can be louder than the direct sound at a shaded ear. */
const LONGEST_RISE_SECONDS = 0.02;
/** The direct sound is the first to pass this share of the peak, and this many times the noise. */
const FIRST_SOUND = { share: 0.07, overNoise: 7, seconds: 0.0015 };
export const ONSET_SHARE = 0.2;
/** The sweep's first tenth is below what a small loudspeaker plays, and its last hundredth above hearing. */
const SPARE_SHARES = { start: 0.1, end: 0.01 };

/** The next sweep's distortion lands this share of its length before it. Only the top octaves need the recording's very end. */
const WHOLE = { seconds: 2.5, leadSeconds: 0.001, distortionShare: 0.45, heardShare: 0.85 };

const powerOf = (samples: Float32Array) => innerProduct(samples, samples) / Math.max(1, samples.length);

/** A clipped wave rests on its highest value again and again, whether at full scale or at an amplifier's own limit. */
function isClipped(samples: Float32Array): boolean {
  const peak = peakOf(samples);
  let count = 0;
  for (let index = 0; index < samples.length; index++) if (Math.abs(samples[index]) >= 0.999 * peak) count++;
  return peak > 0.1 && count > (peak > 0.98 && peak <= 1 ? 20 : samples.length / 100);
}

export function findArrivals({ channels, sampleRateHz }: Audio, inverse: Deconvolver): Arrival[] {
  const { sweepLength, lead, highestHz } = inverse;
  const samplesIn = (seconds: number) => Math.round(seconds * sampleRateHz);
  const responses = inverse.apply(channels);
  const heightAt = (index: number) => Math.max(...responses.map((response) => Math.abs(response[index] ?? 0)));
  const cut = (samples: Float32Array, from: number, to: number) => samples.subarray(Math.max(0, from), Math.max(0, to));

  const block = samplesIn(BLOCK_SECONDS);
  const heights = Array.from({ length: Math.ceil(responses[0].length / block) }, (_, index) =>
    Math.max(...responses.map((response) => peakOf(response.subarray(index * block, (index + 1) * block)))),
  );
  const lowest = Math.max(3 * median(heights), peakOf(Float32Array.from(heights)) / 10 ** (RANGE_DB / 20), 1e-9);
  const tall = [...heights.keys()].filter((index) => heights[index] > lowest).sort((a, b) => heights[b] - heights[a]);

  const arrivals: Arrival[] = [];
  for (const tallBlock of tall) {
    let peak = tallBlock * block;
    // Echoes and distortion lie within a sweep's length of their cause.
    if (arrivals.some(({ peakIndex }) => Math.abs(peak - lead - peakIndex) < 0.95 * sweepLength)) continue;
    while (heightAt(peak) < heights[tallBlock]) peak++;
    const quiet = responses.map((response) =>
      cut(response, peak - samplesIn(0.06), peak - samplesIn(LONGEST_RISE_SECONDS)),
    );
    const peakToNoiseDb = dbFromGain(heights[tallBlock] / Math.sqrt(Math.max(...quiet.map(powerOf), 1e-24)));
    if (peakToNoiseDb < LEAST_LEAP_DB || peak < samplesIn(0.1)) continue;

    let onset = peak - samplesIn(LONGEST_RISE_SECONDS);
    const firstShare = Math.max(FIRST_SOUND.share, FIRST_SOUND.overNoise / gainFromDb(peakToNoiseDb));
    while (heightAt(onset) < firstShare * heights[tallBlock]) onset++;
    const first = responses.map((response) => peakOf(cut(response, onset, onset + samplesIn(FIRST_SOUND.seconds))));
    while (heightAt(onset) < ONSET_SHARE * Math.max(...first)) onset++;
    const start = onset - lead;
    const heard = channels.map((samples) => cut(samples, start, start + sweepLength));
    arrivals.push({
      sampleRateHz,
      highestHz,
      channels: responses.map((response) => {
        const part = new Float32Array(samplesIn(BEFORE_SECONDS + AFTER_SECONDS));
        const from = onset - samplesIn(BEFORE_SECONDS);
        part.set(response.subarray(from, from + part.length));
        return part;
      }),
      whole: responses.map((response) =>
        response.slice(
          onset - samplesIn(WHOLE.leadSeconds),
          Math.max(
            0,
            Math.min(onset + samplesIn(WHOLE.seconds), response.length - Math.round(WHOLE.heardShare * sweepLength)),
          ),
        ),
      ),
      peakIndex: peak - lead,
      peakToNoiseDb,
      recordedPeakDb: dbFromGain(Math.max(...heard.map(peakOf))),
      isClipped: heard.some(isClipped),
      isCutOff:
        start < -SPARE_SHARES.start * sweepLength || start + (1 - SPARE_SHARES.end) * sweepLength > channels[0].length,
    });
  }
  return arrivals
    .sort((a, b) => a.peakIndex - b.peakIndex)
    .map((arrival, index) => {
      const gap = (arrivals[index + 1]?.peakIndex ?? Infinity) - arrival.peakIndex;
      return {
        ...arrival,
        whole: arrival.whole?.map((samples) => samples.subarray(0, gap - WHOLE.distortionShare * sweepLength)),
      };
    });
}
