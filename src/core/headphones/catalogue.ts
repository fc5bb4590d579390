/** OPRA's presets, in the compact form that the build makes: JSON through gzip, with each preset's filters as one string. */

import { InputError } from '../formats/input-error';
import { message } from '../formats/message';

export const OPRA_URL = 'https://github.com/opra-project/OPRA';
export const OPRA_LICENCE_URL = 'https://creativecommons.org/licenses/by-sa/4.0/';

/** `bands` is as "PK 2500 -3 1.41;LSC 105 5.5 0.7": kind, Fc, gain and Q. */
export type PackedPreset = [author: string, details: string, bands: string, link?: string];
export type PackedModel = [maker: string, model: string, presets: PackedPreset[]];

export interface PresetCredit {
  author: string;
  /** Who measured the headphones, or the curve that is aimed at. */
  details: string;
  /** The author's own sheet. */
  link?: string;
}

export interface Preset extends PresetCredit {
  bands: string;
}

export interface HeadphoneModel {
  maker: string;
  /** With the maker's. */
  name: string;
  /** The best for most listeners comes first. */
  presets: Preset[];
}

export async function unpackCatalogue(bytes: Uint8Array<ArrayBuffer>): Promise<HeadphoneModel[]> {
  try {
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'));
    const models: PackedModel[] = await new Response(stream).json();
    return models.map(([maker, model, presets]) => ({
      maker,
      name: `${maker} ${model}`.trim(),
      presets: presets.map(([author, details, bands, link]) => ({ author, details, bands, link })),
    }));
  } catch (cause) {
    throw new InputError(
      message(
        'headphones.unreadableList',
        'The list of headphones could not be read. Update Auricle and your browser, or give the EQ as text.',
      ),
      { cause },
    );
  }
}

/** As Filter lines, with no preamp. */
export function filterLinesOf(bands: string): string {
  return bands
    .split(';')
    .map((band, index) => {
      const [kind, frequencyHz, gainDb, q] = band.split(' ');
      return `Filter ${index + 1}: ON ${kind} Fc ${frequencyHz} Hz Gain ${gainDb} dB${q ? ` Q ${q}` : ''}`;
    })
    .join('\n');
}
