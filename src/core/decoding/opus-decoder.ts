/** libopus, for ambisonics, which few browsers decode and none keeps in order. */
import { OpusDecoder } from 'opus-decoder';
import { viewOf } from '../formats/bytes';
import { mixed } from './ambisonics';
import type { Decoder } from './stream';

const PROJECTION_FAMILY = 3;

/** From the identification header (RFC 7845 and RFC 8486). A projection has a matrix where others have a table. */
export async function openOpusDecoder(header: Uint8Array): Promise<Decoder> {
  const view = viewOf(header);
  const [channelCount, family, streamCount, coupledStreamCount] = [header[9], ...header.subarray(18, 21)];
  const isProjection = family === PROJECTION_FAMILY;
  const table = isProjection
    ? Array.from({ length: streamCount + coupledStreamCount }, (_, coded) => coded)
    : [...header.subarray(21, 21 + channelCount)];
  const gain = 10 ** (view.getInt16(16, true) / 256 / 20);
  const weightOf = (channel: number, coded: number) =>
    isProjection ? view.getInt16(21 + 2 * (coded * channelCount + channel), true) / 2 ** 15 : Number(channel === coded);
  const matrix = Array.from({ length: channelCount }, (_, channel) =>
    table.map((_, coded) => gain * weightOf(channel, coded)),
  );
  const decoder = new OpusDecoder({
    channels: table.length,
    streamCount,
    coupledStreamCount,
    channelMappingTable: table,
  });
  await decoder.ready;
  function decode(data: Uint8Array): Float32Array[] {
    const { channelData, errors } = decoder.decodeFrame(data);
    if (errors.length > 0) throw new RangeError('An Opus packet is damaged.', { cause: errors[0] });
    return mixed(matrix, channelData);
  }
  return { decode, close: () => decoder.free() };
}
