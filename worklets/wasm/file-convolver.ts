/**
 * Convolves a file with fixed responses by overlap-save, and limits it. A piece is eight hops of each channel, which
 * share one transform as the real and imaginary parts of its four lanes. src/core/scene/file-renderer.ts calls it.
 */
import { add, BLOCK_BYTES, copyInto, mul, peakOf, storeColumns, sub, VECTOR_BYTES, zipHigh, zipLow } from './block';
import { Limiter } from './limiter';
import { LONG_BYTES, LONG_FFT_SIZE, POINT_BYTES, startLongFft, toNatural, toReversed } from './long-fft';

export { LONG_FFT_SIZE };

const FILTER_BYTES: usize = 8 * LONG_FFT_SIZE;

let channelCount: usize = 0;
let overlapBytes: usize = 0;
let hopBytes: usize = 0;
/** For each channel: a filter for each ear, its last `overlapBytes` of sound, and its piece. */
let channels: usize = 0;
let work: usize = 0;
let spectra: usize = 0;
let ears: usize = 0;
let limiter: Limiter | null = null;

function filtersOf(channel: usize): usize {
  return channels + channel * (2 * FILTER_BYTES + overlapBytes + 8 * hopBytes);
}

export function pastOf(channel: usize): usize {
  return filtersOf(channel) + 2 * FILTER_BYTES;
}

/** Memory that was never used, and so is zero. */
export function reserve(byteCount: usize): usize {
  return heap.alloc(byteCount);
}

/** `overlap` is the longest response: a multiple of 16, and at most half the transform. Returns the limiter's latency. */
export function startFile(sampleRateHz: f32, count: i32, overlap: i32): i32 {
  startLongFft();
  channelCount = count;
  overlapBytes = 4 * overlap;
  hopBytes = 4 * (LONG_FFT_SIZE - overlap);
  channels = reserve(filtersOf(count));
  work = reserve(LONG_BYTES);
  spectra = reserve(2 * LONG_BYTES);
  ears = reserve(16 * hopBytes);
  const made = new Limiter(sampleRateHz);
  limiter = made;
  return made.latencySamples;
}

function transformChannel(channel: usize): void {
  const hop = hopBytes;
  for (let from = pastOf(channel), to = work; to < work + LONG_BYTES; from += VECTOR_BYTES, to += 4 * POINT_BYTES) {
    inline.always(turnOver(to, POINT_BYTES, from, hop));
    inline.always(turnOver(to + VECTOR_BYTES, POINT_BYTES, from + 4 * hop, hop));
  }
  toReversed(work);
}

/** Transposes four vectors. */
function turnOver(to: usize, toStride: usize, from: usize, stride: usize): void {
  const third = from + 2 * stride;
  inline.always(
    storeColumns(to, toStride, v128.load(from), v128.load(from + stride), v128.load(third), v128.load(third + stride)),
  );
}

/** Takes what was written at `pastOf` as the channel's response in one ear, and clears it. */
export function takeResponse(channel: usize, ear: usize): void {
  transformChannel(channel);
  const filter = filtersOf(channel) + ear * FILTER_BYTES;
  for (let point: usize = 0; point < usize(LONG_FFT_SIZE); point++) {
    store<f32>(filter + 8 * point, load<f32>(work + point * POINT_BYTES) / f32(LONG_FFT_SIZE));
    store<f32>(filter + 8 * point, load<f32>(work + point * POINT_BYTES, 16) / f32(LONG_FFT_SIZE), 4);
  }
  memory.fill(pastOf(channel), 0, overlapBytes);
}

/** With its real and imaginary parts swapped, so that the forward transform serves as the inverse. */
function addProduct(spectrum: usize, filter: usize, isFirst: bool): void {
  for (let at = work, end = work + LONG_BYTES; at < end; at += POINT_BYTES, spectrum += POINT_BYTES, filter += 8) {
    const cosine = v128.load32_splat(filter);
    const sine = v128.load32_splat(filter, 4);
    const real = sub(mul(v128.load(at), cosine), mul(v128.load(at, 16), sine));
    const imaginary = add(mul(v128.load(at), sine), mul(v128.load(at, 16), cosine));
    v128.store(spectrum, isFirst ? imaginary : add(imaginary, v128.load(spectrum)));
    v128.store(spectrum, isFirst ? real : add(real, v128.load(spectrum, 16)), 16);
  }
}

function transformEar(ear: usize): void {
  const spectrum = spectra + ear * LONG_BYTES;
  const hop = hopBytes;
  toNatural(spectrum);
  let to = ears + ear * 8 * hop;
  for (
    let from = spectrum + 8 * overlapBytes;
    from < spectrum + LONG_BYTES;
    from += 4 * POINT_BYTES, to += VECTOR_BYTES
  ) {
    inline.always(turnOver(to, hop, from + VECTOR_BYTES, POINT_BYTES));
    inline.always(turnOver(to + 4 * hop, hop, from, POINT_BYTES));
  }
}

/** Writes the piece at `frames`, with the ears interleaved. */
export function convolvePiece(frames: usize): void {
  for (let channel: usize = 0; channel < channelCount; channel++) {
    transformChannel(channel);
    addProduct(spectra, filtersOf(channel), channel === 0);
    addProduct(spectra + LONG_BYTES, filtersOf(channel) + FILTER_BYTES, channel === 0);
    memory.copy(pastOf(channel), pastOf(channel) + 8 * hopBytes, overlapBytes);
  }
  transformEar(0);
  transformEar(1);
  for (let left = ears; left < ears + 8 * hopBytes; left += BLOCK_BYTES) {
    copyInto(work, left, 1);
    copyInto(work + BLOCK_BYTES, left + 8 * hopBytes, 1);
    changetype<Limiter>(limiter).run(work, peakOf(work, 2 * BLOCK_BYTES));
    for (let at = work, end = work + BLOCK_BYTES; at < end; at += VECTOR_BYTES, frames += 2 * VECTOR_BYTES) {
      v128.store(frames, zipLow(v128.load(at), v128.load(at + BLOCK_BYTES)));
      v128.store(frames, zipHigh(v128.load(at), v128.load(at + BLOCK_BYTES)), 16);
    }
  }
}
