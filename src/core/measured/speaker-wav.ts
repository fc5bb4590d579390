/** WAV files that hold the responses of virtual loudspeakers, a channel for each ear of each. */

import { InputError } from '../formats/input-error';
import { type Message, message } from '../formats/message';
import { readWav } from '../formats/wav';
import { writeWav } from '../formats/wav-writer';
import type { ImpulsePair } from '../hrtf/ears';
import { HRIR_RATES_HZ, type HrirFile } from './hrir-set';

const AZIMUTHS_DEG = { FL: 30, FR: 330, FC: 0, BL: 150, BR: 210, SL: 90, SR: 270 };

export type SpeakerName = keyof typeof AZIMUTHS_DEG;

interface Layout {
  name: string;
  channelCount: number;
  speakers: Partial<Record<SpeakerName, [leftEarChannel: number, rightEarChannel: number]>>;
}

export const SPEAKER_LAYOUTS = {
  hesuvi: {
    name: 'HeSuVi',
    channelCount: 14,
    speakers: { FL: [0, 1], SL: [2, 3], BL: [4, 5], FC: [6, 13], FR: [8, 7], SR: [10, 9], BR: [12, 11] },
  },
  // The first half of the above, for a symmetric head.
  'hesuvi-half': {
    name: 'HeSuVi',
    channelCount: 7,
    speakers: { FL: [0, 1], SL: [2, 3], BL: [4, 5], FC: [6, 6], FR: [1, 0], SR: [3, 2], BR: [5, 4] },
  },
  // Its hrir.wav, in which channels 6 and 7 are the subwoofer's.
  impulcifer: {
    name: 'Impulcifer',
    channelCount: 16,
    speakers: { FL: [0, 1], FR: [2, 3], FC: [4, 5], BL: [8, 9], BR: [10, 11], SL: [12, 13], SR: [14, 15] },
  },
  'true-stereo': { name: 'true-stereo', channelCount: 4, speakers: { FL: [0, 1], FR: [2, 3] } },
} satisfies Record<string, Layout>;

/** Left and right ear of each loudspeaker in turn. An empty name is a subwoofer's pair. */
type RarerLayout = Omit<Layout, 'name'> & { note: Message };

const inPairs = (note: Message, order: (SpeakerName | '')[]): RarerLayout => ({
  note,
  channelCount: 2 * order.length,
  speakers: Object.fromEntries(order.flatMap((speaker, at) => (speaker ? [[speaker, [2 * at, 2 * at + 1]]] : []))),
});

/** Orders with as many channels as a usual one. Only the sound can tell them from it. */
const RARER_LAYOUTS: RarerLayout[] = [
  inPairs(
    message(
      'speakerWav.oldImpulcifer',
      'By their delays, the channels are in Impulcifer’s order from before 2020, and they are read so.',
    ),
    ['FL', 'FR', 'FC', 'BL', 'BR', 'SL', 'SR'],
  ),
  inPairs(
    message(
      'speakerWav.sidesFirst',
      'By their delays, the channels are in pairs of ears, with the sides before the back, and they are read so.',
    ),
    ['FL', 'FR', 'FC', 'SL', 'SR', 'BL', 'BR'],
  ),
  inPairs(
    message(
      'speakerWav.leftFirst',
      'By their delays, the channels are in pairs of ears, the left side first, and they are read so.',
    ),
    ['FL', 'SL', 'BL', 'FC', 'FR', 'SR', 'BR'],
  ),
  inPairs(
    message(
      'speakerWav.sidesFirst',
      'By their delays, the channels are in pairs of ears, with the sides before the back, and they are read so.',
    ),
    ['FL', 'FR', 'FC', '', 'SL', 'SR', 'BL', 'BR'],
  ),
  {
    ...SPEAKER_LAYOUTS.hesuvi,
    note: message(
      'speakerWav.longHesuvi',
      'By their delays, the channels are in HeSuVi’s order, with two more at the end, and they are read so.',
    ),
    channelCount: 16,
  },
  {
    note: message(
      'speakerWav.nearerFirst',
      'By their delays, the channels are in pairs with the nearer ear first, and they are read so.',
    ),
    channelCount: 4,
    speakers: { FL: [0, 1], FR: [3, 2] },
  },
];

/** Longer than any room rings: such a file is a recording. */
export const LONGEST_RESPONSE_SECONDS = 10;

export function readSpeakerWav(bytes: Uint8Array): HrirFile {
  const { sampleRateHz, channels } = readWav(bytes);
  const layouts: Layout[] = Object.values(SPEAKER_LAYOUTS);
  const layout = layouts.find(({ channelCount }) => channelCount === channels.length);
  const refuse = (fault: Message) =>
    new InputError(
      message(
        'speakerWav.unusable',
        '{fault} Choose the hesuvi.wav or hrir.wav that Impulcifer made, or a HeSuVi file.',
        { fault },
      ),
    );
  if (!layout) {
    throw refuse(
      channels.length === 1
        ? message('speakerWav.oneChannel', 'This WAV file has 1 channel, where responses have 4, 7, 14 or 16.')
        : message('speakerWav.channels', 'This WAV file has {count} channels, where responses have 4, 7, 14 or 16.', {
            count: channels.length,
          }),
    );
  }
  if (channels[0].length > LONGEST_RESPONSE_SECONDS * sampleRateHz)
    throw refuse(
      message('speakerWav.tooLong', 'This WAV file lasts more than {seconds} seconds.', {
        seconds: LONGEST_RESPONSE_SECONDS,
      }),
    );
  if (sampleRateHz > HRIR_RATES_HZ.highest)
    throw refuse(
      message('speakerWav.rate', 'This WAV file is sampled at more than {highestHz} Hz.', {
        highestHz: HRIR_RATES_HZ.highest,
      }),
    );
  if (!channels.every((samples) => samples.every(Number.isFinite)))
    throw refuse(message('speakerWav.notNumbers', 'This WAV file holds samples that are not numbers (NaN).'));
  const hrirsOf = ({ speakers }: Pick<Layout, 'speakers'>) =>
    Object.entries(speakers).map(([speaker, [left, right]]) => ({
      azimuthDeg: AZIMUTHS_DEG[speaker as SpeakerName],
      elevationDeg: 0,
      distanceM: 1,
      left: channels[left],
      right: channels[right],
      extraItdSeconds: 0,
    }));
  const readings = RARER_LAYOUTS.filter(({ channelCount }) => channelCount === channels.length).map((other) => ({
    note: other.note,
    read: () => hrirsOf(other),
  }));
  return { convention: layout.name, sampleRateHz, hrirs: hrirsOf(layout), readings };
}

export function writeSpeakerWav(
  layout: Layout,
  sampleRateHz: number,
  impulsesOf: (speaker: SpeakerName) => ImpulsePair,
): Uint8Array<ArrayBuffer> {
  const channels: Float32Array[] = [];
  for (const [speaker, [left, right]] of Object.entries(layout.speakers)) {
    ({ left: channels[left], right: channels[right] } = impulsesOf(speaker as SpeakerName));
  }
  return writeWav({ sampleRateHz, channels });
}
