/** What a room's responses say about it. */
import { clamp, interpolate, mean } from '../dsp/numbers';
import { directToReverberantDb } from '../scene/room-measures';
import { decayBetween, envelopeOf, OCTAVES_HZ, powerDb } from './decay';
import { LONGEST_RESPONSE_SECONDS, roomError } from './faults';
import { type Evidence, evidenceOf, isBinaural, type RoomFile } from './room-file';

export interface Description {
  /** For each of OCTAVES_HZ that stood clear of the noise. */
  measuredSeconds: (number | undefined)[];
  /** For every octave, as it is played. */
  playedSeconds: number[];
  /** As measured, from 500 Hz to 4 kHz. */
  decaySeconds: number;
  isTooLive: boolean;
  /** What taming adds to the inverse of each decay. */
  dampingPerSecond: number;
}

const SHORTEST_DECAY_SECONDS = 0.09;
const TOO_LIVE_SECONDS = 0.7;
const TAMED_SECONDS = 0.4;
/** An anechoic chamber, or a pair of headphones, has more. */
const HIGHEST_DRR_DB = { binaural: 20, mono: 32 };
/** The direct sound is left out. A clap's lasts longer than a loudspeaker's. */
const DIRECT_SECONDS = { binaural: 0.004, mono: 0.012 };
/** An octave further than this from the middle ones holds a hum or a filter's ringing, not the room. */
const FARTHEST_RATIO = 3;

/** A room is louder than this from 25 to 50 ms, against the direct sound. */
const FAINTEST_ROOM_DB = -45;

function isDry({ responses: [channels], sampleRateHz }: Evidence): boolean {
  const envelope = envelopeOf(channels, sampleRateHz);
  const isShort = channels[0].length < SHORTEST_DECAY_SECONDS * sampleRateHz;
  return isShort || powerDb(mean(envelope.slice(5, 10)) / envelope[0]) < FAINTEST_ROOM_DB;
}

/** Refuses responses that hold no room that can be played. */
export function describeEvidence(evidence: Evidence, playedAs: RoomFile['playedAs'] = 'even'): Description {
  const { responses, sampleRateHz } = evidence;
  const kind = isBinaural(evidence) ? 'binaural' : 'mono';
  const decayIn = (lowHz: number, highHz: number) =>
    decayBetween(responses, sampleRateHz, DIRECT_SECONDS[kind], lowHz, highHz);
  const drrDb = mean(responses.map((channels) => directToReverberantDb(channels, sampleRateHz)));
  if (!(drrDb < HIGHEST_DRR_DB[kind])) throw roomError('no-room');
  const octaves = OCTAVES_HZ.map((hz) => decayIn(hz * Math.SQRT1_2, hz * Math.SQRT2));
  const middle = octaves.filter(
    (seconds, octave): seconds is number => seconds !== undefined && octave >= 2 && octave <= 5,
  );
  const decaySeconds = decayIn(500, 4000) ?? (middle.length > 1 ? mean(middle) : undefined);
  if (decaySeconds === undefined) throw roomError(isDry(evidence) ? 'no-room' : 'noisy');
  if (decaySeconds < SHORTEST_DECAY_SECONDS) throw roomError('no-room');
  if (decaySeconds > LONGEST_RESPONSE_SECONDS) throw roomError('too-long');

  const measuredSeconds = octaves.map((seconds) =>
    seconds && Math.abs(Math.log(seconds / decaySeconds)) < Math.log(FARTHEST_RATIO) ? seconds : undefined,
  );
  const known = [...OCTAVES_HZ.keys()].filter((octave) => measuredSeconds[octave]);
  const knownSeconds = measuredSeconds.filter((seconds) => seconds !== undefined);
  const isTooLive = decaySeconds > TOO_LIVE_SECONDS;
  const dampingPerSecond = isTooLive && playedAs === 'tamed' ? 1 / TAMED_SECONDS - 1 / decaySeconds : 0;
  const playedSeconds = measuredSeconds.map((seconds, octave) => {
    const filled =
      seconds ??
      (known.length > 1
        ? interpolate(known, knownSeconds, clamp(octave, known[0], known[known.length - 1]))
        : decaySeconds);
    return 1 / (1 / filled + dampingPerSecond);
  });
  return { measuredSeconds, playedSeconds, decaySeconds, isTooLive, dampingPerSecond };
}

export const describeRoom = (file: RoomFile): Description => describeEvidence(evidenceOf(file), file.playedAs);
