/** Poweramp's presets, which are JSON, as Equalizer APO's lines. Its numbers for kinds follow files that the app wrote. */

import * as v from 'valibot';
import { InputError } from '../formats/input-error';
import { checked, parseJsonText } from '../formats/json';
import { message } from '../formats/message';

const NAME = message('what.powerampPreset', 'The Poweramp preset');

/** Some converters write numbers as text. */
const number = v.union([v.number(), v.pipe(v.string(), v.trim(), v.decimal(), v.transform(Number))]);
const bandSchema = v.object({
  type: v.picklist([0, 1, 2, 3, 4, 5]),
  channels: v.optional(v.picklist([0, 1, 2]), 0),
  frequency: number,
  q: v.optional(number, 0),
  gain: number,
});
const presetSchema = v.object({
  name: v.nullish(v.string(), ''),
  preamp: v.optional(number, 0),
  parametric: v.optional(v.boolean(), true),
  bands: v.array(bandSchema),
});

type Band = v.InferOutput<typeof bandSchema>;
type Preset = v.InferOutput<typeof presetSchema>;

/** By type. The first two are the bass and treble knobs, and the third is a slider of the graphic equaliser. */
const KINDS = ['LSC', 'HSC', 'PK', 'PK', 'LSC', 'HSC'];
const SLIDER = 2;
const CHANNELS = ['ALL', 'L', 'R'];

export const isPoweramp = (text: string): boolean => /^\s*(\[\s*)?\{\s*["“]|"bands"\s*:\s*\[/.test(text);

/** A fraction gets an exponent, since "1.125" would be read as thousands. */
function filterLine({ type, frequency, gain, q }: Band): string {
  const width = q > 0 ? ` Q ${q}` : '';
  return `Filter: ON ${KINDS[type]} Fc ${frequency}${Number.isInteger(frequency) ? '' : 'e0'} Hz Gain ${gain} dB${width}`;
}

function linesOf({ preamp, parametric, bands }: Preset): string[] {
  const isSlider = ({ type, q }: Band) => type === SLIDER && (!parametric || q <= 0);
  const sections = CHANNELS.flatMap((name, channels) => {
    const own = bands.filter((band) => band.channels === channels);
    const sliders = own.filter(isSlider);
    const points = sliders.map(({ frequency, gain }) => `${frequency} ${gain}`);
    const curve = sliders.some(({ gain }) => gain !== 0) ? [`GraphicEQ: ${points.join('; ')}`] : [];
    return [`Channel: ${name}`, ...curve, ...own.filter((band) => !isSlider(band) && band.gain !== 0).map(filterLine)];
  });
  return ['Channel: ALL', `Preamp: ${preamp} dB`, ...sections];
}

/** A file may hold several presets, which come with their names. */
export function powerampPresets(text: string): { name: string; lines: string[] }[] {
  // Pasted from a forum, it may come between fences, or under a comment.
  const found = [parseJsonText(message('what.eq', 'The EQ'), text.replace(/^[ \t]*(```|\/\/).*/gm, ''))].flat();
  if (!found.every((preset) => v.is(v.object({ bands: v.array(v.unknown()) }), preset))) {
    throw new InputError(
      message('eq.notPoweramp', 'The EQ is JSON, but not a preset of Poweramp. Export it as text for Equalizer APO.'),
    );
  }
  return found
    .map((preset) => checked(NAME, presetSchema, preset))
    .map((preset, index) => ({ name: preset.name.trim() || `Preset ${index + 1}`, lines: linesOf(preset) }));
}
