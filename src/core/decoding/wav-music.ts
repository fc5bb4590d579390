/** A WAV file as music, where nothing need be waited for: its loudspeakers or ambisonics, with its damage muted. */

import { type ByteSource, parseSync } from '../formats/bytes';
import { InputError } from '../formats/input-error';
import { type Message, message } from '../formats/message';
import { openWav, WAV_CODES } from '../formats/wav';
import { AMBISONIC_ROLES, MOST_CHANNELS, type Role } from '../scene/speakers';
import { ambisonicsFor, ambisonicsNotes, mixed } from './ambisonics';
import { damageMuter, MOST_MUTED_SHARE, MUTE_MARGIN_FRAMES, OUT_OF_SCALE } from './damage';
import { tooManyChannels, wavLayout } from './layouts';

export interface WavMusic {
  sampleRateHz: number;
  frameCount: number;
  roles: Role[];
  /** A channel for each role. Each piece is written over by the next. Throws if the file is out of scale as a whole. */
  pieces(pieceFrames: number): Iterator<Float32Array[]>;
  /** What a listener should be told, once the pieces have been read. */
  notes(): Message[];
}

export function openWavMusic(source: ByteSource, fileName: string): WavMusic {
  const { header, frameCount, read } = openWav(source);
  const { sampleRateHz, channelCount } = header;
  const layout = parseSync(source, wavLayout(header));
  const ambisonics = ambisonicsFor(layout.ambisonics, fileName, channelCount);
  if (!ambisonics && channelCount > MOST_CHANNELS) throw new InputError(tooManyChannels(channelCount));
  const roles = ambisonics ? [...AMBISONIC_ROLES] : layout.roles;
  if (frameCount === 0) throw new InputError(message('audio.noSound', 'It has no sound in it. Choose another file.'));
  let mutedCount = 0;

  function* pieces(pieceFrames: number): Iterator<Float32Array[]> {
    const isFloat = header.code === WAV_CODES.float;
    const readFrames = pieceFrames + (isFloat ? MUTE_MARGIN_FRAMES : 0);
    const room = Array.from({ length: channelCount }, () => new Float32Array(readFrames));
    const mute = damageMuter();
    for (let first = 0; first < frameCount; first += pieceFrames) {
      const stored = read(first, Math.min(readFrames, frameCount - first), room);
      const whole = ambisonics ? mixed(ambisonics.matrix, stored) : stored;
      const piece = whole.map((samples) => samples.subarray(0, pieceFrames));
      if (isFloat) mutedCount += mute(piece, [whole.map((samples) => samples.subarray(pieceFrames))]);
      if (mutedCount >= MOST_MUTED_SHARE * frameCount) throw new InputError(OUT_OF_SCALE);
      yield piece;
    }
  }

  const notes = () => [
    ...(ambisonics ? ambisonicsNotes(ambisonics) : []),
    ...(mutedCount > 0
      ? [
          message(
            'audio.partlySilenced',
            'Part of it is damaged. Samples that cannot be real were silenced ({mutedCount}).',
            { mutedCount },
          ),
        ]
      : []),
  ];
  return { sampleRateHz, frameCount, roles, pieces, notes };
}
