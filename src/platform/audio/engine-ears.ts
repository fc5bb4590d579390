/** The HRTF sets that the engine plays through, kept at its context's rate. */
import type { HrtfSet } from '../../core/hrtf/hrtf-set';
import type { Mix } from '../../core/scene/mixer';
import { playable } from '../../core/scene/playable';
import { logError } from '../errors/log';

export type EarsSource = Record<'personal' | 'average', (sampleRateHz: number) => Promise<HrtfSet>>;

export class Ears {
  tables: Mix['tables'] = {};
  #source: EarsSource | undefined;
  #sampleRateHz: number | undefined;
  #loading: Promise<void> | undefined;

  constructor(private readonly onChange: () => void) {}

  /** The old tables play until the new ones come. */
  setSource(source: EarsSource): void {
    this.#source = source;
    this.#loading = undefined;
  }

  /** At a new rate, `meanwhile` plays until the source has been asked again. */
  setRate(sampleRateHz: number, meanwhile: Mix['tables']): void {
    if (sampleRateHz === this.#sampleRateHz) return;
    this.#sampleRateHz = sampleRateHz;
    this.tables = meanwhile;
    this.#loading = undefined;
  }

  /** Before there is a context: the table that will probably be asked for. */
  expect(personal: HrtfSet): void {
    this.tables = { personal: playable(personal) };
    this.#sampleRateHz = personal.sampleRateHz;
  }

  async tablesAt(sampleRateHz: number): Promise<Mix['tables']> {
    const source = this.#source;
    if (!source) return {};
    const [personal, average] = await Promise.all([source.personal(sampleRateHz), source.average(sampleRateHz)]);
    return { personal: playable(personal), average: playable(average) };
  }

  /** Asks for both tables, but waits only for the one that is heard. After a failure, the next call asks again. */
  load(heard: keyof EarsSource): Promise<void> | undefined {
    const [source, sampleRateHz] = [this.#source, this.#sampleRateHz];
    if (!source || !sampleRateHz || this.#loading) return this.#loading;
    const loadOne = async (name: keyof EarsSource) => {
      const table = await source[name](sampleRateHz);
      if (this.#source !== source || this.#sampleRateHz !== sampleRateHz || table === this.tables[name]) return;
      this.tables = { ...this.tables, [name]: playable(table) };
      this.onChange();
    };
    const loads = [loadOne(heard), loadOne(heard === 'average' ? 'personal' : 'average')];
    Promise.all(loads).catch((error) => {
      logError('loading the ears', error);
      if (this.#loading === loads[0]) this.#loading = undefined;
    });
    this.#loading = loads[0];
    return this.#loading;
  }
}
