/** From whatever a listener has to a room's evidence. Nothing is kept but the responses, cut where they meet the noise. */

import { resampled } from '../dsp/resample';
import { innerProduct } from '../dsp/vectors';
import { isHdf5 } from '../formats/hdf5';
import { InputError } from '../formats/input-error';
import { message } from '../formats/message';
import { decodeText } from '../formats/text';
import { type Audio, isWav, readWav } from '../formats/wav';
import { readHrirFile } from '../measured/import';
import { peakOf } from '../measured/measurement';
import { roomOfHrirs } from '../measured/room-pair';
import { faultText } from '../recording/faults';
import { type Heard, recordingFault, sweepFinder } from '../recording/hearing';
import type { RoomResponse } from '../recording/room-responses';
import { SWEEP_RATES_HZ, SWEEP_SECONDS } from '../recording/sweep';
import { fromOnset } from '../scene/room-measures';
import { findClaps } from './claps';
import { describeEvidence, describeRoom } from './describe';
import { hasFault, type RoomFault, roomError } from './faults';
import {
  type Evidence,
  HIGHEST_STORED_RATE_HZ,
  MOST_RESPONSES,
  parseRoomFile,
  type RoomFile,
  roomFileOf,
} from './room-file';

const LONGEST_RECORDING_SECONDS = 120;
const LONGEST_KEPT_SECONDS = 2.5;
/** Enough of the noise after the decay to tell its level. */
const KEPT = { decays: 1.5, seconds: 0.15 };

/** What a sweep is taken for by the search for claps. */
const LIKE_A_SWEEP: RoomFault[] = ['not-claps', 'no-claps', 'noisy'];

const louderOf = (channels: Float32Array[]) => channels.reduce((a, b) => (peakOf(b) > peakOf(a) ? b : a));

function checkedEvidence(responses: Float32Array[][], givenRateHz: number): Evidence {
  const sampleRateHz = Math.min(givenRateHz, HIGHEST_STORED_RATE_HZ);
  const peak = Math.max(...responses.flat().map(peakOf));
  const cut = responses.map((channels) =>
    fromOnset(channels, givenRateHz).map((samples) =>
      resampled(
        Float32Array.from(samples.subarray(0, LONGEST_KEPT_SECONDS * givenRateHz), (sample) => sample / peak),
        givenRateHz,
        sampleRateHz,
      ),
    ),
  );
  const { playedSeconds } = describeEvidence({ sampleRateHz, responses: cut });
  const length = (KEPT.decays * Math.max(...playedSeconds) + KEPT.seconds) * sampleRateHz;
  const evidence = {
    sampleRateHz,
    responses: cut.map((channels) => channels.map((samples) => samples.slice(0, length))),
  };
  describeEvidence(evidence);
  return evidence;
}

/** Two channels are a pair of ears unless one is dead, or a copy of the other. */
function isPair([left, right]: Float32Array[]): boolean {
  if (!right) return false;
  const energies = [innerProduct(left, left), innerProduct(right, right)];
  return (
    Math.min(...energies) > Math.max(...energies) / 100 &&
    innerProduct(left, right) ** 2 < 0.9998 * energies[0] * energies[1]
  );
}

/** Of a measurement of the ears. */
export function evidenceOfResponses(responses: RoomResponse[]): Evidence {
  if (responses.length === 0) throw roomError('no-room');
  const alike = responses.filter(({ sampleRateHz }) => sampleRateHz === responses[0].sampleRateHz);
  const hasEars = alike.every(({ channels }) => isPair(channels));
  return checkedEvidence(
    alike.map(({ channels }) => (hasEars ? channels : [louderOf(channels)])),
    alike[0].sampleRateHz,
  );
}

function evidenceOfSweeps(heard: Heard): Evidence {
  const fault = recordingFault(heard);
  if (fault) throw fault === 'silent' ? roomError(fault) : new InputError(faultText(fault));
  const responses = heard.arrivals.flatMap(({ whole }) => (whole ? [whole] : []));
  return checkedEvidence(responses.slice(-MOST_RESPONSES), heard.arrivals[0].sampleRateHz);
}

/** Claps, a response or sweeps, which give the decay alone. With a `sweep`, or Auricle's `own`, it must hold that one. */
export function evidenceOfRecording({ channels, sampleRateHz }: Audio, sweep?: Audio | 'own'): Evidence {
  if (sampleRateHz < 8000 || sampleRateHz > SWEEP_RATES_HZ.highest) {
    throw new InputError(
      message('room.rate', 'It is sampled at {sampleRateHz} Hz. Record at 8 to 192 kHz.', { sampleRateHz }),
    );
  }
  const samples = louderOf(channels);
  if (samples.length > LONGEST_RECORDING_SECONDS * sampleRateHz) {
    throw new InputError(
      message(
        'room.longRecording',
        'It is longer than the limit of {minutes} minutes. Cut out the claps or the sweep.',
        { minutes: LONGEST_RECORDING_SECONDS / 60 },
      ),
    );
  }
  if (!samples.every(Number.isFinite))
    throw new InputError(message('room.notNumbers', 'It holds samples that are not numbers (NaN). Save it again.'));
  const findSweeps = (played?: Audio) => sweepFinder(played)({ channels: [samples], sampleRateHz });
  if (sweep) return evidenceOfSweeps(findSweeps(sweep === 'own' ? undefined : sweep));
  try {
    return checkedEvidence(
      findClaps(samples, sampleRateHz).map((clap) => [clap]),
      sampleRateHz,
    );
  } catch (error) {
    const mayBeSweep = sampleRateHz >= SWEEP_RATES_HZ.lowest && samples.length > SWEEP_SECONDS * sampleRateHz;
    const heard = hasFault(error, LIKE_A_SWEEP) && mayBeSweep ? findSweeps() : undefined;
    if (!heard?.arrivals.length) throw error;
    return evidenceOfSweeps(heard);
  }
}

/** The content tells the kind. */
export async function evidenceOfFile(bytes: Uint8Array, sweep?: Audio): Promise<Evidence> {
  if (bytes.length === 0) throw new InputError(message('room.emptyFile', 'The file is empty. Choose another file.'));
  if (isHdf5(bytes)) return evidenceOfResponses(roomOfHrirs(await readHrirFile(bytes)));
  if (isWav(bytes)) {
    const audio = readWav(bytes);
    if (audio.channels.every((samples) => peakOf(samples) === 0)) throw roomError('silent');
    return audio.channels.length > 2
      ? evidenceOfResponses(roomOfHrirs(await readHrirFile(bytes)))
      : evidenceOfRecording(audio, sweep);
  }
  throw new InputError(
    message('room.unknownFile', 'This is not a WAV file, a SOFA file or a saved room. Save the recording as WAV.'),
  );
}

export const isJson = (bytes: Uint8Array): boolean => /^\s*\{/.test(decodeText(bytes.subarray(0, 256)));

/** A saved room keeps its own name. */
export async function roomOfFile(bytes: Uint8Array, name: string, sweep?: Audio): Promise<RoomFile> {
  if (!isJson(bytes)) return roomFileOf(await evidenceOfFile(bytes, sweep), name);
  const file = parseRoomFile(bytes);
  describeRoom(file);
  return file;
}
