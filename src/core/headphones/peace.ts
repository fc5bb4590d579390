/** Peace's .peace files, which are INI, as the Equalizer APO lines that Peace itself makes of them. */

import { InputError } from '../formats/input-error';
import { message } from '../formats/message';

type Section = Map<string, string>;

interface Slider {
  frequency: string;
  gain: string;
  quality: string;
}

const USUAL_QUALITY = '1.41';
const STEEPEST_ORDER = 16;
/** Of Peace's own groups of loudspeakers, by their number. A file may name others. */
const USUAL_TARGETS = ['all', 'L', 'R', 'C', 'SUB', 'RL', 'RR', 'SL', 'SR'];

export const isPeace = (text: string): boolean => /^[ \t]*(frequency|speakerid)\d+ ?=/im.test(text);

const numberOf = (text = '0') => Number(text.replace(',', '.'));

/** Names are in lower case. */
function sectionsOf(lines: string[]): Map<string, Section> {
  const sections = new Map<string, Section>();
  let section: Section = new Map();
  for (const line of lines) {
    const [, title] = /^\[(.*)\]$/.exec(line.toLowerCase()) ?? [];
    const [, key, value] = /^([^;=][^=]*?) ?= ?(.*)$/.exec(line) ?? [];
    if (title !== undefined) section = sections.get(title) ?? new Map();
    if (title !== undefined) sections.set(title, section);
    else if (key && value) section.set(key.toLowerCase(), value.replace(/^"(.*)"$/, '$1'));
  }
  return sections;
}

/** Butterworth's filter in sections. Linkwitz and Riley's is that of half the order, twice. */
function cascade(kind: 'LP' | 'HP', { frequency, quality }: Slider, repeats: 1 | 2): string[] {
  const order = numberOf(quality) / repeats;
  if (!Number.isInteger(order) || order < 1 || order * repeats > STEEPEST_ORDER) {
    throw new InputError(
      message('peace.order', 'The Peace file has a filter of order {quality} at {frequency} Hz. Correct it in Peace.', {
        quality,
        frequency,
      }),
    );
  }
  const qs = Array.from({ length: order >> 1 }, (_, pair) => 0.5 / Math.sin(((2 * pair + 1) * Math.PI) / (2 * order)));
  const once = [
    ...qs.map((q) => `${kind}Q Fc ${frequency} Hz Q ${q}`),
    ...(order % 2 ? [`${kind}1 Fc ${frequency} Hz`] : []),
  ];
  return repeats === 2 ? [...once, ...once] : once;
}

/** Peace's last two shelves name their corner, which Equalizer APO moves to the middle by their Q and gain. */
function middleOfShelf({ frequency, gain, quality }: Slider, direction: 1 | -1): string {
  const [gainDb, q] = [numberOf(gain), numberOf(quality)];
  const steepness = 1 / ((1 / q ** 2 - 2) / (2 * Math.cosh((gainDb * Math.LN10) / 40)) + 1);
  return (numberOf(frequency) * 10 ** ((direction * Math.abs(gainDb)) / 80 / steepness)).toFixed(2);
}

/** By Peace's number for the kind of filter. "Quality" is a Q, a slope or an order, as the kind has it. */
function filtersOf(kind: number, slider: Slider): string[] {
  const { frequency, gain, quality } = slider;
  const plain = (name: string) => [`${name} Fc ${frequency} Hz Q ${quality}`];
  const withGain = (name: string, width = ` Q ${quality}`, middle = frequency) =>
    numberOf(gain) === 0 ? [] : [`${name} Fc ${middle} Hz Gain ${gain} dB${width}`];
  const kinds = [
    () => withGain('PK'),
    ...['LPQ', 'HPQ', 'BP'].map((name) => () => plain(name)),
    ...['LS', 'HS'].map((name) => () => withGain(name, '')),
    ...['NO', 'AP'].map((name) => () => plain(name)),
    ...['LSC', 'HSC'].map((name) => () => withGain(`${name} ${quality} dB`, '')),
    ...([1, 2] as const).flatMap((repeats) => [
      () => cascade('LP', slider, repeats),
      () => cascade('HP', slider, repeats),
    ]),
    ...['LSC', 'HSC'].map((name) => () => withGain(name)),
    () => withGain('LSC', undefined, middleOfShelf(slider, 1)),
    () => withGain('HSC', undefined, middleOfShelf(slider, -1)),
  ];
  if (kinds[kind]) return kinds[kind]();
  throw new InputError(
    message(
      'peace.unknownKind',
      'The Peace file has a kind of filter at {frequency} Hz that is not known. Change it in Peace.',
      { frequency },
    ),
  );
}

/** Settings beyond the sliders that change the sound, and that Auricle cannot follow. */
const EFFECTS =
  /^((bass|treble) gain|balance|routing|delay\d*|surround on|.*(crossfeed|upmix|downmix|widen|reverb|echo)( on)?)$/;

function refuseEffects(sections: Map<string, Section>): void {
  const settings = [...sections.values()].flatMap((section) => [...section]);
  const [effect] = settings.find(([key, value]) => EFFECTS.test(key) && numberOf(value) !== 0) ?? [];
  if (effect)
    throw new InputError(
      message('peace.effect', 'The Peace file uses the effect "{effect}". Turn it off in Peace and save again.', {
        effect,
      }),
    );
}

export function peaceLines(lines: string[]): string[] {
  const sections = sectionsOf(lines);
  refuseEffects(sections);
  const setting = (section: string, key: string) => sections.get(section)?.get(key);
  const general = [...(sections.get('general')?.keys() ?? [])];
  const named = [...sections.keys(), ...general].flatMap(
    (name) => /^(?:frequencies|preamp)(\d*)$/.exec(name)?.[1] ?? [],
  );
  const groups = [...new Set(named)].flatMap((group) => {
    const sliders = [...(sections.get(`frequencies${group}`) ?? [])].flatMap(([key, frequency]) => {
      const own = (section: string, name: string) => setting(section + group, key.replace('frequency', name));
      if (numberOf(own('disabled', 'disabled')) !== 0) return [];
      const [gain, quality] = [own('gains', 'gain') ?? '0', own('qualities', 'quality') ?? USUAL_QUALITY];
      // "1.250" would be read as thousands.
      return {
        kind: numberOf(own('filters', 'filter')),
        frequency: frequency.replace(/[.,]\d{3}$/, '$&0'),
        gain,
        quality,
      };
    });
    const isCurve = numberOf(setting('general', 'graphiceq')) !== 0;
    const points = sliders.some(({ gain }) => numberOf(gain) !== 0) ? sliders : [];
    const preamp = setting('general', `preamp${group}`);
    const sound = [
      ...(preamp ? [`Preamp: ${preamp} dB`] : []),
      ...(isCurve
        ? points
            .slice(0, 1)
            .map(() => `GraphicEQ: ${points.map(({ frequency, gain }) => `${frequency} ${gain}`).join('; ')}`)
        : sliders.flatMap((slider) => filtersOf(slider.kind, slider)).map((filter) => `Filter: ON ${filter}`)),
    ];
    const target = setting('speakers', `speakertargets${Number(group)}`) ?? USUAL_TARGETS[Number(group)];
    return sound.length > 0 ? [`Channel: ${target}`, ...sound] : [];
  });
  return [...groups, 'Channel: all', ...(sections.get('commands')?.values() ?? [])];
}
