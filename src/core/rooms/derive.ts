/** From a room's evidence to what the renderer plays, at one rate. */
import { clamp, interpolate, mean } from '../dsp/numbers';
import { resampled } from '../dsp/resample';
import { between, directSound, directToReverberantDb, fromOnset } from '../scene/room-measures';
import { ROOMS, type Room } from '../scene/rooms';
import { USUAL_CORRELATION } from '../scene/timbre';
import { envelopeOf, fallOf, powerDb, STEP_SECONDS } from './decay';
import { type Description, describeEvidence } from './describe';
import { diffuseTail } from './diffuse-tail';
import { LONGEST_RESPONSE_SECONDS } from './faults';
import { type Evidence, evidenceOf, isBinaural, type RoomFile } from './room-file';
import { powersOf, SPECTRUM_HZ, whitened } from './spectra';

/** The left loudspeaker's two ears, then the right one's. */
type Four = Float32Array[];

/** A microphone's distance says nothing of a loudspeaker's, so the ratio follows the decay as in the built-in rooms. */
const DRR_BY_DECAY = { seconds: [0.2, 0.28, 0.43, 1.15], db: [5, 4, 1.5, 0] };
/** The tail is fed before the early reflections end, and starts as late as the built-in network's first echoes. */
const TAIL_START_SECONDS = [0.007, 0.013];
/** After the onset, which is LEAD_SECONDS into a stored response. */
const ROOM_START_SECONDS = [0.0032, 0.0038];
const LEAD_SECONDS = 0.0005;
/** A response is played until it has fallen by this share of 60 dB. */
const PLAYED_SHARE = 0.85;
const FADE_SHARE = 0.1;
/** A lone loudspeaker's mirror image is this much slower, or a voice between the two would be the same in both ears. */
const MIRROR_STRETCH = 1.04;
const TAMED_DRR_DB = 2;
/** The tone's filters give a ratio about this much higher than they are asked for. */
const TONE_DRR_DB = 0.6;

const ramp = (value: number, from: number, to: number) =>
  Math.sin((Math.PI / 2) * clamp((value - from) / (to - from), 0, 1)) ** 2;
const scaled = (channels: Float32Array[], gain: number) =>
  channels.map((samples) => samples.map((sample) => gain * sample));

/** Evenly over frequency from 500 Hz to 4 kHz, as the direct-to-reverberant ratio is measured. */
function middlePower(powers: number[]): number {
  const weights = SPECTRUM_HZ.map((hz) => (hz >= 500 && hz <= 4000 ? hz : 0));
  return mean(powers.map((power, point) => weights[point] * power)) / mean(weights);
}

function faded(channels: Four, [from, to]: number[], sampleRateHz: number): Four {
  return channels.map((samples) =>
    samples.map(
      (sample, at) =>
        sample * ramp(at / sampleRateHz, from, to) * ramp(samples.length - at, 0, FADE_SHARE * samples.length),
    ),
  );
}

/** For ordinary stereo music. A room's resonances are as strong as the two loudspeakers together make them. */
function evened(four: Four, sampleRateHz: number): Four {
  const [mid, side] = [1, -1].map((sign) =>
    powersOf(
      [0, 1].map((ear) => four[ear].map((sample, at) => sample + sign * four[2 + ear][at])),
      sampleRateHz,
    ),
  );
  const powers = mid.map(
    (power, point) => ((1 + USUAL_CORRELATION) * power + (1 - USUAL_CORRELATION) * side[point]) / 4,
  );
  return whitened(four, powers, sampleRateHz);
}

const interleaved = (four: Four) => new Float32Array(4 * four[0].length).map((_, at) => four[at % 4][at >> 2]);

/** The lowest octave is hardly fed, so it need not ring out. */
const playedSecondsOf = ({ playedSeconds }: Description) =>
  Math.min(LONGEST_RESPONSE_SECONDS, PLAYED_SHARE * Math.max(...playedSeconds.slice(1)));

const tails = ({ playedSeconds }: Description, length: number, sampleRateHz: number, lowestHz = 0): Four =>
  [1, 2].flatMap((seed) => diffuseTail(playedSeconds, length, sampleRateHz, seed, lowestHz));

/** The nearest built-in room, with these decays. */
function likeBuiltIn({ playedSeconds }: Description): Room {
  const decay = { bassSeconds: mean(playedSeconds.slice(2, 4)), trebleSeconds: mean(playedSeconds.slice(4, 6)) };
  const seconds = mean(playedSeconds.slice(2, 6));
  return {
    ...(seconds < 0.36 ? ROOMS.studio : ROOMS.lounge),
    decay,
    drrDb: interpolate(DRR_BY_DECAY.seconds, DRR_BY_DECAY.db, seconds),
  };
}

function fittedRoom(description: Description, sampleRateHz: number): Room {
  const length = Math.round(playedSecondsOf(description) * sampleRateHz);
  const four = evened(faded(tails(description, length, sampleRateHz), TAIL_START_SECONDS, sampleRateHz), sampleRateHz);
  return { ...likeBuiltIn(description), convolved: { sampleRateHz, responses: interleaved(four), isWhole: false } };
}

/** Until the later response meets its noise. */
function clearSeconds({ responses, sampleRateHz }: Evidence): number {
  const counts = responses.map((ears) => {
    const envelope = envelopeOf(between(ears, 250, 4000, sampleRateHz), sampleRateHz);
    return 1 + (fallOf(envelope.slice(1))?.clearCount ?? envelope.length);
  });
  return (Math.max(...counts) * STEP_SECONDS) / (1 - FADE_SHARE);
}

/** The measured ears at the rate that plays, each loudspeaker with a direct sound of unit power. */
function pairAt(
  { responses, sampleRateHz: storedHz }: Evidence,
  seconds: number,
  sampleRateHz: number,
): Float32Array[][] {
  const length = Math.round((LEAD_SECONDS + seconds) * sampleRateHz);
  return [0, 1].map((side) => {
    const [ears, stretch] = responses[side] ? [responses[side], 1] : [responses[0].toReversed(), MIRROR_STRETCH];
    const atRate = ears.map((samples) =>
      resampled(samples.subarray(0, (seconds + 0.01) * storedHz), storedHz, stretch * sampleRateHz),
    );
    const pair = fromOnset(atRate, sampleRateHz).map((samples) =>
      new Float32Array(length).map((_, at) => samples[at] ?? 0),
    );
    return scaled(pair, middlePower(powersOf(directSound(pair, sampleRateHz), sampleRateHz)) ** -0.5);
  });
}

function measuredRoom(evidence: Evidence, description: Description, isExact: boolean, sampleRateHz: number): Room {
  const seconds = Math.min(clearSeconds(evidence), isExact ? LONGEST_RESPONSE_SECONDS : playedSecondsOf(description));
  const pair = pairAt(evidence, seconds, sampleRateHz);
  const damped = pair
    .flat()
    .map((samples) =>
      samples
        .subarray(LEAD_SECONDS * sampleRateHz)
        .map((sample, at) => sample * 10 ** ((-3 * description.dampingPerSecond * at) / sampleRateHz)),
    );
  const measured = faded(damped, ROOM_START_SECONDS, sampleRateHz);
  const roomPowers = powersOf(measured, sampleRateHz);
  const roomPower = middlePower(roomPowers);
  let four = scaled(measured, roomPower ** -0.5);
  const measuredDb = -powerDb(mean(pair.map((ears) => 10 ** (-directToReverberantDb(ears, sampleRateHz) / 10))));
  const room = {
    ...likeBuiltIn(description),
    drrDb:
      description.dampingPerSecond > 0
        ? Math.max(TAMED_DRR_DB, -powerDb(roomPower))
        : measuredDb - (isExact ? 0 : TONE_DRR_DB),
  };
  const highestHz = 0.46 * evidence.sampleRateHz;

  if (isExact) {
    const powers = powersOf(
      pair.flatMap((ears) => directSound(ears, sampleRateHz)),
      sampleRateHz,
    );
    // The direct sound keeps its treble where the file has none.
    const direct = SPECTRUM_HZ.map((hz) => interpolate(SPECTRUM_HZ, powers, Math.min(hz, 0.9 * highestHz)) / roomPower);
    const exact = { frequenciesHz: SPECTRUM_HZ, direct, room: roomPowers.map((power) => power / roomPower) };
    return { ...room, convolved: { sampleRateHz, responses: interleaved(four), isWhole: true, exact } };
  }
  if (highestHz < Math.min(14_000, 0.4 * sampleRateHz)) {
    const treble = faded(tails(description, four[0].length, sampleRateHz, highestHz), ROOM_START_SECONDS, sampleRateHz);
    const gain = interpolate(SPECTRUM_HZ, powersOf(treble, sampleRateHz), 1.15 * highestHz) ** -0.5;
    four = four.map((samples, channel) => samples.map((sample, at) => sample + gain * treble[channel][at]));
  }
  return { ...room, convolved: { sampleRateHz, responses: interleaved(evened(four, sampleRateHz)), isWhole: true } };
}

export function deriveRoom(file: RoomFile, sampleRateHz: number): Room {
  const evidence = evidenceOf(file);
  const description = describeEvidence(evidence, file.playedAs);
  return isBinaural(evidence)
    ? measuredRoom(evidence, description, file.playedAs === 'exact', sampleRateHz)
    : fittedRoom(description, sampleRateHz);
}
