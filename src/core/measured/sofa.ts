/** Reads SOFA files (AES69). */

import type { File as Hdf5File } from 'h5wasm';
import { steps } from '../dsp/numbers';
import { isHdf5, readHdf5 } from '../formats/hdf5';
import { InputError, isInputError } from '../formats/input-error';
import { refusePastSize } from '../formats/json';
import { grouped, type Message, message } from '../formats/message';
import { HRIR_FILE_LIMIT_BYTES, HRIR_RATES_HZ, type HrirFile } from './hrir-set';
import { otherPositionReadings, readFacings, readSourcePositions } from './sofa-positions';
import {
  damagedSofa,
  findVariable,
  MOST_SOFA_SAMPLES,
  needVariable,
  readRows,
  readSamples,
  textAttribute,
} from './sofa-variables';

const MOST_SOFA_DIRECTIONS = 100_000;

/** GeneralFIR with two receivers is what Mesh2HRTF and others write for the same data. The last three hold rooms. */
const CONVENTIONS = ['SimpleFreeFieldHRIR', 'GeneralFIR', 'MultiSpeakerBRIR', 'SingleRoomDRIR', 'SingleRoomSRIR'];

function readContent(file: Hdf5File): HrirFile {
  const convention = textAttribute(file, 'SOFAConventions');
  if (!convention)
    throw new InputError(
      message('sofa.otherHdf5', 'This is an HDF5 file, but not a SOFA file. Choose a file that ends in .sofa.'),
    );
  const refuse = (fault: Message) =>
    new InputError(message('sofa.unusable', '{fault} Choose a SimpleFreeFieldHRIR file of both ears.', { fault }));
  if (!CONVENTIONS.includes(convention))
    throw refuse(
      message('sofa.convention', 'This {convention} file follows a SOFA convention that Auricle does not read.', {
        convention,
      }),
    );

  const responses = needVariable(file, 'Data.IR');
  const shape = responses.shape ?? [];
  const hasEmitters = convention === 'MultiSpeakerBRIR' && shape.length === 4;
  if (shape.length !== 3 && !hasEmitters)
    throw damagedSofa(message('sofa.layout', 'Data.IR is not laid out by direction, ear and sample'));
  const [count, receiverCount] = shape;
  // The emitters came before the samples until version 2 of the standard. There are always fewer of them.
  const isEmitterLast = hasEmitters && shape[3] < shape[2];
  const [emitterCount, length] = hasEmitters ? shape.slice(2).sort((a, b) => a - b) : [1, shape[2]];
  const directionCount = count * emitterCount;
  if (receiverCount !== 2)
    throw refuse(
      receiverCount === 1
        ? message('sofa.oneReceiver', 'This {convention} file has 1 receiver, not two ears.', { convention })
        : message('sofa.receivers', 'This {convention} file has {receiverCount} receivers, not two ears.', {
            convention,
            receiverCount,
          }),
    );
  if (directionCount * length === 0)
    throw refuse(message('sofa.noResponses', 'This {convention} file holds no responses.', { convention }));
  const sampleCount = directionCount * 2 * length;
  if (directionCount > MOST_SOFA_DIRECTIONS)
    throw new InputError(
      message(
        'sofa.tooManyDirections',
        'This {convention} file has {count} directions, past the limit of {most}. Choose a smaller set.',
        { convention, count: grouped(directionCount), most: grouped(MOST_SOFA_DIRECTIONS) },
      ),
    );
  if (sampleCount > MOST_SOFA_SAMPLES)
    throw new InputError(
      message(
        'sofa.tooManySamples',
        'This {convention} file has {count} samples, past the limit of {most}. Choose a smaller set.',
        { convention, count: grouped(sampleCount), most: grouped(MOST_SOFA_SAMPLES) },
      ),
    );

  const rateAt = readRows(needVariable(file, 'Data.SamplingRate'), 1, count);
  const [sampleRateHz] = rateAt(0);
  if (sampleRateHz < HRIR_RATES_HZ.lowest || sampleRateHz > HRIR_RATES_HZ.highest) {
    throw refuse(
      message(
        'sofa.rate',
        'This {convention} file is sampled at {sampleRateHz} Hz, outside {lowestHz} to {highestHz} Hz.',
        { convention, sampleRateHz, lowestHz: HRIR_RATES_HZ.lowest, highestHz: HRIR_RATES_HZ.highest },
      ),
    );
  }
  const delays = findVariable(file, 'Data.Delay');
  const delayCount = delays?.shape?.length === 3 ? emitterCount : 1;
  const delaysAt = delays ? readRows(delays, 2 * delayCount, count) : () => [0, 0];
  const positions = steps(0, emitterCount - 1).map((emitter) =>
    readSourcePositions(file, count, hasEmitters ? emitter : undefined),
  );
  const samples = readSamples(responses, count, 2 * emitterCount * length);
  const responseOf = (index: number, ear: number, emitter: number) => {
    const first = (2 * index + ear) * emitterCount * length;
    if (isEmitterLast) return Float32Array.from({ length }, (_, at) => samples[first + at * emitterCount + emitter]);
    return samples.subarray(first + emitter * length, first + (emitter + 1) * length);
  };
  // Of loudspeakers that turns of the head bring to one direction, the first is used: the one heard when facing ahead.
  const facings = hasEmitters ? readFacings(file, count) : undefined;
  const order = steps(0, count - 1).sort((a, b) => (facings ? facings[b] - facings[a] : 0));
  const hrirs = order.flatMap((index) => {
    if (rateAt(index)[0] !== sampleRateHz)
      throw refuse(message('sofa.mixedRates', 'This {convention} file mixes several sampling rates.', { convention }));
    const delayOf = (ear: number, emitter: number) => delaysAt(index)[ear * delayCount + (emitter % delayCount)];
    // The first receiver is the left ear. ReceiverPosition is no guide: an early SOFA API wrote it mirrored.
    return positions.map((places, emitter) => ({
      ...places[index],
      left: responseOf(index, 0, emitter),
      right: responseOf(index, 1, emitter),
      extraItdSeconds: (delayOf(0, emitter) - delayOf(1, emitter)) / sampleRateHz,
    }));
  });
  const readings = hasEmitters ? [] : otherPositionReadings(file, hrirs);
  return { convention, sampleRateHz, hrirs, readings, hasAxes: true };
}

export async function readSofa(bytes: Uint8Array): Promise<HrirFile> {
  refusePastSize(message('what.sofa', 'The SOFA file'), bytes.length, HRIR_FILE_LIMIT_BYTES);
  if (!isHdf5(bytes))
    throw new InputError(message('sofa.notSofa', 'This is not a SOFA file. Choose a file that ends in .sofa.'));
  return readHdf5(bytes, readContent, (error) =>
    isInputError(error)
      ? error
      : damagedSofa(message('sofa.unreadable', 'it is cut short, or part of it cannot be read')),
  );
}
