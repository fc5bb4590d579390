/** Headphone EQ text, as AutoEq, Equalizer APO, REW, squig.link, Peace and Poweramp write it. */

import { logFrequenciesHz } from '../dsp/filter-design';
import { interpolate, sum } from '../dsp/numbers';
import { InputError, isInputError, reasonOf } from '../formats/input-error';
import { figure, message } from '../formats/message';
import { SIDES, type Side } from '../geometry/direction';
import { EQ_RATE_HZ, filterResponse } from './any-rate';
import { type Command, commandsFor, type Line, refusal } from './eq-commands';
import { type GraphicEq, readFilter, readGainDb, readGraphicEq, readSides } from './eq-lines';
import type { EqFilter } from './shapes';

export { LARGEST_EQ_BYTES } from './eq-commands';

const MOST_EQ_FILTERS = 64;
/** Of all the lines together, with the preamp, at any frequency. */
const LOUDEST_DB = 20;

export interface EarEq {
  preampDb: number;
  filters: EqFilter[];
  curves: GraphicEq[];
}

export type HeadphoneEq = Record<Side, EarEq>;

/** A line that changes the sound, kept so that it can be blamed. */
interface Effect {
  line: Line;
  sides: readonly Side[];
  levelDb(frequencyHz: number): number;
}

export function graphicEqResponse(curve: GraphicEq): (frequencyHz: number) => number {
  const pitches = curve.map(({ frequencyHz }) => Math.log(frequencyHz));
  const gainsDb = curve.map(({ gainDb }) => gainDb);
  return (frequencyHz) => interpolate(pitches, gainsDb, Math.log(frequencyHz));
}

function refuseIfTooLoud(eq: HeadphoneEq, effects: Effect[]): void {
  for (const side of SIDES) {
    const own = effects.filter(({ sides }) => sides.includes(side));
    const pointsHz = [...eq[side].filters, ...eq[side].curves.flat()].map(({ frequencyHz }) => frequencyHz);
    const frequenciesHz = [...logFrequenciesHz(5, 24_000, 24), ...pointsHz.slice(0, 1000)];
    const levelsAt = (frequencyHz: number) => own.map(({ levelDb }) => levelDb(frequencyHz));
    const totalsDb = frequenciesHz.map((frequencyHz) => sum(levelsAt(frequencyHz)));
    const loudestDb = Math.max(...totalsDb);
    if (loudestDb <= LOUDEST_DB + 0.01) continue;
    const loudestHz = frequenciesHz[totalsDb.indexOf(loudestDb)];
    const levelsDb = levelsAt(loudestHz);
    const [boostDb, frequencyHz] = [figure(loudestDb, 1), Math.round(loudestHz)];
    const { line } = own[levelsDb.lastIndexOf(Math.max(...levelsDb))];
    throw refusal(
      line,
      message(
        'eq.tooLoud',
        'it makes the EQ too loud, with a boost of {boostDb} dB at {frequencyHz} Hz where {mostDb} dB is the limit',
        { boostDb, frequencyHz, mostDb: LOUDEST_DB },
      ),
    );
  }
}

const CONDITION = message(
  'eq.condition',
  'it depends on a condition that only Equalizer APO can test. Keep just the lines that apply',
);

/** Equalizer APO's commands that cannot be obeyed here, with the reason. */
const REFUSED = new Map([
  ['include', message('eq.include', 'it names another file. Paste that file’s lines in its place')],
  [
    'convolution',
    message(
      'eq.convolution',
      'it names an impulse response in another file. Use the parametric or GraphicEQ form of this EQ',
    ),
  ],
  ['vstplugin', message('eq.plugIn', 'a plug-in cannot run here')],
  ['loudnesscorrection', message('eq.loudnessCorrection', 'it follows the volume of Windows, which is not known here')],
  ['copy', message('eq.copy', 'it mixes channels, which would undo the directions that Auricle gives them')],
  ['eval', message('eq.eval', 'it sets a value for later lines to compute with. Write their numbers out')],
  ...['if', 'elseif', 'else', 'endif'].map((name) => [name, CONDITION] as const),
]);

function changesNothing({ name, rest }: Command): boolean {
  if (name === 'copy') return rest.split(' ').every((part) => /^(\w+)=(1(\.0*)?\*)?\1$|^$/.test(part));
  return name === 'loudnesscorrection' && /\bstate 0\b/.test(rest);
}

/** Only a difference between the ears would be heard, and that would move every sound to one side. */
function refuseUnequalDelays(delays: { command: Command; sides: readonly Side[] }[]): void {
  const delayMs = ({ line, rest }: Command) => {
    const [, amount, unit] = /^(\d+(?:[.,]\d*)?) ?(ms|samples)$/.exec(rest) ?? [];
    if (!unit) throw refusal(line, message('eq.delayUnit', 'a delay should be a number of ms or samples'));
    return Number(amount.replace(',', '.')) * (unit === 'ms' ? 1 : 1000 / EQ_RATE_HZ);
  };
  const [leftMs, rightMs] = SIDES.map((side) =>
    sum(delays.filter(({ sides }) => sides.includes(side)).map(({ command }) => delayMs(command))),
  );
  const last = delays.findLast(({ command, sides }) => sides.length === 1 && delayMs(command) > 0);
  if (last && Math.abs(leftMs - rightMs) > 1e-6) {
    throw refusal(
      last.command.line,
      message('eq.unequalDelays', 'it delays one ear against the other, which would move every sound to one side'),
    );
  }
}

/**
 * Lines that are no command, such as REW's header, are passed over. A faulty command is refused by its number.
 * A text with sections for several outputs needs `device`, one of its `devicesOf`.
 */
export function parseEq(input: string | Uint8Array, device?: string): HeadphoneEq {
  const flat = (): EarEq => ({ preampDb: 0, filters: [], curves: [] });
  const eq = { left: flat(), right: flat() };
  const effects: Effect[] = [];
  const delays: Parameters<typeof refuseUnequalDelays>[0] = [];
  let sides: readonly Side[] = SIDES;

  const obey = (command: Command) => {
    const { line, name, rest } = command;
    const ears = sides.map((side) => eq[side]);
    const refused = REFUSED.get(name);
    if (name === 'channel') {
      sides = readSides(rest);
    } else if (/^(preamp|filter|graphiceq|delay)$/.test(name) && rest.includes('`')) {
      throw new InputError(message('eq.formula', 'it has a formula between ` marks. Write the number out'));
    } else if (name === 'preamp') {
      const gainDb = readGainDb(rest);
      for (const ear of ears) ear.preampDb += gainDb;
      effects.push({ line, sides, levelDb: () => gainDb });
    } else if (name === 'filter') {
      const filter = readFilter(rest);
      if (!filter) return;
      for (const ear of ears) ear.filters.push(filter);
      effects.push({ line, sides, levelDb: filterResponse(filter) });
    } else if (name === 'graphiceq') {
      const curve = readGraphicEq(rest);
      for (const ear of ears) ear.curves.push(curve);
      effects.push({ line, sides, levelDb: graphicEqResponse(curve) });
    } else if (name === 'delay') {
      delays.push({ command, sides });
    } else if (refused) {
      if (!changesNothing(command)) throw new InputError(refused);
    } else if (/^equali[sz]er$/.test(name) && /dcx ?2496|dsp ?1124/.test(rest)) {
      throw new InputError(
        message('eq.ownFilters', 'that equaliser has filters of its own. In REW, choose Generic and export again'),
      );
    } else if (/\bfc ?\d|(preamp|graphiceq|channel) ?:|^graphiceq/.test(command.text)) {
      throw new InputError(message('eq.unknownLine', 'it should begin with "Filter:", "Preamp:" or "GraphicEQ:"'));
    }
    if (ears.some(({ filters, curves }) => filters.length + curves.length > MOST_EQ_FILTERS)) {
      throw new InputError(
        message('eq.tooManyFilters', 'an ear can have at most {mostEqFilters} filters', {
          mostEqFilters: MOST_EQ_FILTERS,
        }),
      );
    }
  };

  for (const command of commandsFor(input, device)) {
    try {
      obey(command);
    } catch (error) {
      throw isInputError(error) ? refusal(command.line, reasonOf(error)) : error;
    }
  }
  refuseUnequalDelays(delays);
  if (SIDES.every((side) => eq[side].filters.length + eq[side].curves.length === 0)) {
    throw new InputError(
      message(
        'eq.noFilters',
        'The EQ has no filter that is on. It needs a line like "Filter 1: ON PK Fc 2500 Hz Gain -3 dB Q 1.4", or a GraphicEQ line.',
      ),
    );
  }
  refuseIfTooLoud(eq, effects);
  return eq;
}

/** The filters among a text's lines, whichever ear they are for and however loud they are together. */
export function filtersOf(text: string): EqFilter[] {
  return commandsFor(text).flatMap(({ name, rest }) => (name === 'filter' && readFilter(rest)) || []);
}
