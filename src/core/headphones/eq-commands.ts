/** From EQ text to the commands that reach one output: Equalizer APO's Device and Stage lines choose among them. */

import { InputError } from '../formats/input-error';
import { refusePastSize } from '../formats/json';
import { type Message, message } from '../formats/message';
import { decodeText } from '../formats/text';
import { plainDigits } from '../formats/typed-number';
import { filterOfRow } from './eq-lines';
import { isPeace, peaceLines } from './peace';
import { isPoweramp, powerampPresets } from './poweramp';

export const LARGEST_EQ_BYTES = 100_000;
const MOST_DEVICES = 32;

export interface Line {
  /** Absent for a line that was made from another program's file. */
  number?: number;
  text: string;
}

/** In lower case. `text` is the whole of it, and `name` is empty if that is no command. */
export interface Command {
  line: Line;
  text: string;
  name: string;
  rest: string;
}

export function refusal({ number, text }: Line, fault: Message | string): InputError {
  const shown = text.length > 70 ? `${text.slice(0, 69)}…` : text;
  if (!number)
    return new InputError(
      message('eq.badSetting', 'A setting of the EQ ("{shown}"): {fault}. Correct it where the file was made.', {
        shown,
        fault,
      }),
    );
  return new InputError(
    message('eq.badLine', 'Line {number} of the EQ ("{shown}"): {fault}. Correct or remove that line.', {
      number,
      shown,
      fault,
    }),
  );
}

function linesOf(text: string): Line[] {
  return text.split(/\r\n|[\n\r\u0085\u2028\u2029]/).map((line, index) => ({
    number: index + 1,
    text: plainDigits(line)
      .replace(/\p{Cf}/gu, '')
      .replace(/[\s\p{Cc}]+/gu, ' ')
      .trim(),
  }));
}

/** Pasting can join several commands into one line, and some lack their colon. */
function commandsOf(lines: Line[]): Command[] {
  return lines.flatMap((line) => {
    const bare = line.text.toLowerCase().replace(/ ?#.*|^notes:.*/, '');
    return (filterOfRow(bare) ?? bare)
      .replace(/\b(filter ?\d*(?= on | off )|preamp(?= [+-]?\d))/g, '$1:')
      .split(/ (?=(?:filter ?\d*|preamp|graphiceq|channel|device|stage|delay|copy|include|convolution|if) ?:)/)
      .map((text) => {
        const [, name = '', rest = ''] = /^([a-z]+) ?\d* ?: ?(.*)$/.exec(text) ?? [];
        return { line, text, name, rest };
      });
  });
}

const patternsOf = ({ rest }: Command) => rest.split(';').flatMap((pattern) => pattern.trim() || []);

/** A section is for a device whose name has every word of one of its patterns. */
function forDevice(commands: Command[], device: string): Command[] {
  const name = device.toLowerCase();
  const matches = (pattern: string) => pattern === 'all' || pattern.split(' ').every((word) => name.includes(word));
  let [isForDevice, isForOutput] = [true, true];
  return commands.filter((command) => {
    if (command.name === 'device') isForDevice = patternsOf(command).length === 0 || patternsOf(command).some(matches);
    else if (command.name === 'stage' && isForDevice) {
      if (!/^((pre-mix|post-mix|capture) ?)+$/.test(command.rest)) {
        throw refusal(command.line, message('eq.stage', 'the stage should be pre-mix, post-mix or capture'));
      }
      isForOutput = command.rest.includes('mix');
    } else return isForDevice && isForOutput && command.text !== '';
    return false;
  });
}

function namedDevices(commands: Command[]): string[] {
  const names = new Map<string, string>();
  for (const command of commands.filter(({ name }) => name === 'device')) {
    const { text } = command.line;
    for (const pattern of patternsOf(command).filter((named) => named !== 'all' && !names.has(named))) {
      const start = text.toLowerCase().indexOf(pattern);
      const written = text.slice(start, start + pattern.length);
      names.set(pattern, written.toLowerCase() === pattern ? written : pattern);
      if (names.size > MOST_DEVICES)
        throw refusal(
          command.line,
          message('eq.tooManyDevices', 'an EQ can name at most {mostDevices} devices', { mostDevices: MOST_DEVICES }),
        );
    }
  }
  return [...names.values()];
}

const madeLines = (texts: string[]) => linesOf(texts.join('\n')).map(({ text }) => ({ text }));

/** What a text holds, by the name of its output or preset. There is just one where a choice would make no difference. */
function choicesIn(input: string | Uint8Array): Map<string, Command[]> {
  refusePastSize(message('what.eq', 'The EQ'), input.length, LARGEST_EQ_BYTES);
  const text = (typeof input === 'string' ? input : decodeText(input)).replace(/^\ufeff/, '');
  if (isPoweramp(text)) {
    const presets = powerampPresets(text);
    const isShared = (name: string) => presets.filter((preset) => preset.name === name).length > 1;
    return new Map(
      presets.map(({ name, lines }, index) => [
        isShared(name) ? `${name} (${index + 1})` : name,
        commandsOf(madeLines(lines)),
      ]),
    );
  }
  const lines = linesOf(text);
  const commands = commandsOf(isPeace(text) ? madeLines(peaceLines(lines.map((line) => line.text))) : lines);
  const sections = namedDevices(commands).map((device) => [device, forDevice(commands, device)] as const);
  const sounds = new Set(sections.map(([, own]) => own.flatMap(({ name, text }) => (name ? text : [])).join('\n')));
  return new Map(sounds.size > 1 ? sections : [sections[0] ?? ['', forDevice(commands, '')]]);
}

/** The outputs or presets to choose among, if there are several. */
export function devicesOf(input: string | Uint8Array): string[] {
  const names = [...choicesIn(input).keys()];
  return names.length > 1 ? names : [];
}

export function commandsFor(input: string | Uint8Array, device?: string): Command[] {
  const choices = choicesIn(input);
  const commands = choices.size === 1 ? [...choices.values()][0] : device !== undefined && choices.get(device);
  if (commands) return commands;
  const names = [...choices.keys()]
    .slice(0, MOST_DEVICES)
    .map((name) => `"${name.slice(0, 60)}"`)
    .join(', ');
  throw new InputError(
    message(
      'eq.severalDevices',
      'The EQ has settings for {count} devices ({names}). Choose the one for your headphones, or remove the others from it.',
      { count: choices.size, names },
    ),
  );
}
