import { add, mul, VECTOR_BYTES } from './block';

/** A HrtfSet (src/core/hrtf/hrtf-set.ts). Three floats past the end of `values` may be read. */
@unmanaged
export class Table {
  values: usize;
  lateralCount: i32;
  polarCount: i32;
  sectionCount: i32;
  tapCount: i32;
  /** The furthest that a voice reads back in its line. */
  reachSamples: i32;
  /** The longest response that is convolved, in blocks. A placed line keeps that much past beyond its reach. */
  mostParts: i32;
  /** A single 1, with silence for the reach before it and for the longest response after it. */
  click: usize;

  get voiceLength(): i32 {
    return 1 + 5 * this.sectionCount + this.tapCount;
  }

  /** Whole vectors, with room for a voice. */
  get voiceBytes(): usize {
    return 4 * ((this.voiceLength + 3) & ~3);
  }

  /** As voiceAt: blends the four nodes around a direction. Writes the left voice, and the right one after it. */
  blend(direction: v128, target: usize): void {
    const x = f32x4.extract_lane(direction, 0);
    const y = f32x4.extract_lane(direction, 1);
    const z = f32x4.extract_lane(direction, 2);
    const row = max<f32>(0, Mathf.atan2(-y, sqrt(x * x + z * z)) / Mathf.PI + 0.5) * f32(this.lateralCount - 1);
    const turns = Mathf.atan2(z, x) / (2 * Mathf.PI) + 0.25;
    const column = (turns - floor(turns)) * f32(this.polarCount);
    const firstRow = min(i32(row), this.lateralCount - 2);
    const firstColumn = min(i32(column), this.polarCount - 1);
    const rowShare = row - f32(firstRow);
    const columnShare = column - f32(firstColumn);
    const weight00 = f32x4.splat((1 - rowShare) * (1 - columnShare));
    const weight01 = f32x4.splat((1 - rowShare) * columnShare);
    const weight10 = f32x4.splat(rowShare * (1 - columnShare));
    const weight11 = f32x4.splat(rowShare * columnShare);

    const earBytes: usize = 4 * this.voiceLength;
    const rowBytes = 2 * earBytes * this.polarCount;
    const byteCount = this.voiceBytes;
    for (let ear: usize = 0; ear < 2; ear++) {
      const rowStart = this.values + rowBytes * firstRow + ear * earBytes;
      const first = rowStart + 2 * earBytes * firstColumn;
      const second = rowStart + 2 * earBytes * ((firstColumn + 1) % this.polarCount);
      for (let at: usize = 0; at < byteCount; at += VECTOR_BYTES) {
        const near = add(mul(weight00, v128.load(first + at)), mul(weight01, v128.load(second + at)));
        const far = add(
          mul(weight10, v128.load(first + rowBytes + at)),
          mul(weight11, v128.load(second + rowBytes + at)),
        );
        v128.store(target + ear * byteCount + at, add(near, far));
      }
    }
  }
}
