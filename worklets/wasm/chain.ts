/**
 * The filters of four voices side by side, as in src/core/hrtf/impulse.ts but moving.
 *
 *                                    ┌─ resonance 1 ─┐
 *   line ── delay ── head shadow ────┤               + ── three notches ── FIR ── mix
 *                                    └─ resonance 2 ─┘
 */
import { Arena, lasting } from './arena';
import { BLOCK, clear, isSilent, mixInto, VECTOR_BYTES } from './block';
import { GlidingTaps } from './gliding-taps';
import { Line } from './line';
import { Table } from './table';
import { glideDelays, glideSection, QUAD_BLOCK_BYTES, SECTION_STATE_BYTES, stillTaps } from './voice-filters';

const SECTION_BYTES: usize = 5 * VECTOR_BYTES;

const branch = lasting.take(QUAD_BLOCK_BYTES);

@unmanaged
export class Chain {
  private table: Table;
  private states: usize;
  private signal: Line;
  private glidingTaps: GlidingTaps;

  static create(arena: Arena, table: Table): Chain {
    const chain = arena.make<Chain>();
    chain.table = table;
    chain.states = arena.take(table.sectionCount * SECTION_STATE_BYTES);
    chain.glidingTaps = GlidingTaps.create(arena, table.tapCount);
    chain.signal = Line.create(arena, chain.glidingTaps.partCount * BLOCK, 4);
    return chain;
  }

  /** Adds a block to `mix`, four floats a sample, or to the spectra's sums. `from` and `to` are the same while nothing moves. */
  run(first: usize, second: usize, from: usize, to: usize, gainsFrom: v128, gainsTo: v128, mix: usize): void {
    const table = this.table;
    const signal = this.signal.advance();
    glideDelays(first, second, from, to, gainsFrom, gainsTo, signal);
    for (let place = 0; place < table.sectionCount; place++) {
      const offset = VECTOR_BYTES + place * SECTION_BYTES;
      const state = this.states + place * SECTION_STATE_BYTES;
      glideSection(signal, place === 1 ? branch : signal, from + offset, to + offset, state);
      if (place === 2) mixInto(signal, branch, 1, QUAD_BLOCK_BYTES);
    }
    const taps = VECTOR_BYTES + table.sectionCount * SECTION_BYTES;
    if (table.tapCount === 0) mixInto(mix, signal, 1, QUAD_BLOCK_BYTES);
    else if (from !== to) this.glidingTaps.run(signal, from + taps, to + taps);
    else stillTaps(signal, mix, to + taps, table.tapCount);
  }

  get hasRungOut(): bool {
    const pastBytes = this.table.tapCount * VECTOR_BYTES;
    return isSilent(this.signal.now - pastBytes, pastBytes + QUAD_BLOCK_BYTES);
  }

  erase(): void {
    this.signal.erase();
    this.glidingTaps.isPrimed = false;
    clear(this.states, this.table.sectionCount * SECTION_STATE_BYTES);
  }
}
