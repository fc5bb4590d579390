const padded = (text) => Buffer.concat([Buffer.from(text), Buffer.alloc(4 - (Buffer.byteLength(text) % 4))]);

const word = (write, value) => {
  const bytes = Buffer.alloc(4);
  bytes[write](value);
  return bytes;
};

/** A message of 32-bit floats. */
export const oscMessage = (address, ...numbers) =>
  Buffer.concat([
    padded(address),
    padded(`,${'f'.repeat(numbers.length)}`),
    ...numbers.map((number) => word('writeFloatBE', number)),
  ]);

export const oscBundle = (...packets) =>
  Buffer.concat([
    padded('#bundle'),
    Buffer.alloc(8),
    ...packets.flatMap((packet) => [word('writeInt32BE', packet.length), packet]),
  ]);
