/** Open Sound Control 1.0 packets: messages, and bundles of them. Time tags are ignored, since a pose is for now. */

import { InputError } from './input-error';
import { message } from './message';

const LARGEST_PACKET_BYTES = 65_535;
const DEEPEST_BUNDLE = 8;

export interface OscMessage {
  address: string;
  /** The arguments that are numbers, in order. True and false count as 1 and 0. */
  numbers: number[];
}

const cutShort = () =>
  new InputError(message('osc.cutShort', 'The OSC packet is cut short. Check what the tracker sends.'));

class PacketReader {
  #bytes: Uint8Array;
  #offset = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  get isAtEnd(): boolean {
    return this.#offset >= this.#bytes.length;
  }

  /** Every item is padded to a multiple of four bytes. */
  bytes(count: number): Uint8Array {
    if (count < 0 || this.#offset + count > this.#bytes.length) throw cutShort();
    const taken = this.#bytes.subarray(this.#offset, this.#offset + count);
    this.#offset += 4 * Math.ceil(count / 4);
    return taken;
  }

  view(count: number): DataView {
    const { buffer, byteOffset } = this.bytes(count);
    return new DataView(buffer, byteOffset, count);
  }

  sized(): Uint8Array {
    return this.bytes(this.view(4).getInt32(0));
  }

  text(): string {
    const end = this.#bytes.indexOf(0, this.#offset);
    if (end < 0) throw cutShort();
    return new TextDecoder().decode(this.bytes(end + 1 - this.#offset).subarray(0, -1));
  }
}

/** Reads past an argument, and returns it if it is a number. */
function readArgument(reader: PacketReader, tag: string): number | undefined {
  if (tag === 'f') return reader.view(4).getFloat32(0);
  if (tag === 'd') return reader.view(8).getFloat64(0);
  if (tag === 'i') return reader.view(4).getInt32(0);
  if (tag === 'h') return Number(reader.view(8).getBigInt64(0));
  if (tag === 'T' || tag === 'F') return tag === 'T' ? 1 : 0;
  if (tag === 's' || tag === 'S') reader.text();
  else if (tag === 'b') reader.sized();
  else if (tag === 't') reader.bytes(8);
  else if ('crm'.includes(tag)) reader.bytes(4);
  else if (!'NI[]'.includes(tag))
    throw new InputError(
      message('osc.unknownType', 'The OSC packet has an argument of an unknown type. Check what the tracker sends.'),
    );
  return undefined;
}

function readPacket(bytes: Uint8Array, depth: number): OscMessage[] {
  if (bytes[0] !== '/'.charCodeAt(0) && bytes[0] !== '#'.charCodeAt(0))
    throw new InputError(
      message('osc.noAddress', 'The OSC packet does not begin with an address. Check what the tracker sends.'),
    );
  const reader = new PacketReader(bytes);
  const address = reader.text();
  if (address === '#bundle') {
    if (depth === DEEPEST_BUNDLE)
      throw new InputError(
        message('osc.tooDeep', 'The OSC packet has bundles more than {most} deep. Check what the tracker sends.', {
          most: DEEPEST_BUNDLE,
        }),
      );
    reader.bytes(8);
    const messages: OscMessage[] = [];
    while (!reader.isAtEnd) messages.push(...readPacket(reader.sized(), depth + 1));
    return messages;
  }
  // The oldest senders leave out the type tags of a message with no arguments.
  const [comma, ...tags] = reader.isAtEnd ? ',' : reader.text();
  if (comma !== ',')
    throw new InputError(message('osc.noTags', 'The OSC packet has no type tags. Check what the tracker sends.'));
  return [{ address, numbers: tags.flatMap((tag) => readArgument(reader, tag) ?? []) }];
}

export function parseOsc(bytes: Uint8Array): OscMessage[] {
  if (bytes.length > LARGEST_PACKET_BYTES)
    throw new InputError(
      message('osc.tooLong', 'The OSC packet is longer than {most} bytes. Check what the tracker sends.', {
        most: LARGEST_PACKET_BYTES,
      }),
    );
  return readPacket(bytes, 0);
}
