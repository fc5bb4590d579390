/** The checksums of FLAC. AC-3 has the same longer one. Over bytes that end in their own checksum, it comes to zero. */

function crcTable(polynomial: number, bits: number): Uint16Array {
  return Uint16Array.from({ length: 256 }, (_, byte) => {
    let crc = byte << (bits - 8);
    for (let bit = 0; bit < 8; bit++) crc = ((crc << 1) ^ (crc >> (bits - 1) ? polynomial : 0)) & (2 ** bits - 1);
    return crc;
  });
}

const CRC_8 = crcTable(0x07, 8);
const CRC_16 = crcTable(0x8005, 16);

export const crc8 = (bytes: Uint8Array): number => bytes.reduce((crc, byte) => CRC_8[crc ^ byte], 0);

export const nextCrc16 = (crc: number, byte: number): number => ((crc << 8) & 0xffff) ^ CRC_16[(crc >> 8) ^ byte];

export function crc16(bytes: Uint8Array): number {
  let crc = 0;
  for (let index = 0; index < bytes.length; index++) crc = nextCrc16(crc, bytes[index]);
  return crc;
}
