/** OPRA's presets, fetched when they are first needed and then kept offline by the service worker. */

import { InputError } from '../../core/formats/input-error';
import { message } from '../../core/formats/message';
import { filterLinesOf, type HeadphoneModel, type Preset, unpackCatalogue } from '../../core/headphones/catalogue';
import { levelledText } from '../../core/headphones/level';
import { UNNAMED_PAIR } from '../../core/tuning/trials';
import { newId } from '../storage/database';
import { once } from '../workers/kept';
import { type Headphones, headphones } from './headphone-pairs';

const FILES = import.meta.glob<string>('../../../generated/headphones/opra-*', {
  query: '?url',
  import: 'default',
  eager: true,
});
const urlOf = (ending: string) => Object.entries(FILES).find(([path]) => path.endsWith(ending))?.[1];

const presetsUrl = urlOf('.bin');
export const hasPresets = presetsUrl !== undefined;
export const opraLogoUrl = urlOf('.png');

export const LONGEST_NAME = 60;

export const loadModels = once(async (): Promise<HeadphoneModel[]> => {
  if (!presetsUrl) return [];
  const bytes = await fetch(presetsUrl)
    .then((response) => (response.ok ? response.arrayBuffer() : Promise.reject(new Error(`HTTP ${response.status}`))))
    .catch((cause) => {
      throw new InputError(
        message(
          'headphones.listOffline',
          'The list of headphones is fetched once, and then works offline. Go online, then try again.',
        ),
        { cause },
      );
    });
  return unpackCatalogue(new Uint8Array(bytes));
});

export function withPreset(
  { id, name }: Pick<Headphones, 'id' | 'name'>,
  model: HeadphoneModel,
  preset: Preset,
): Headphones {
  const { bands, author, details, link } = preset;
  const credit = { model: model.name, author, details, ...(link && { link }) };
  return { id, name, eqText: levelledText(filterLinesOf(bands)), preset: credit };
}

/** A model that the listener already has is the same pair, so it keeps what was measured or learnt about it. */
export function pairOfModel(model: HeadphoneModel): Headphones {
  const owned = headphones.value.find(({ name, preset }) => (preset?.model ?? name) === model.name);
  return owned?.eqText ? owned : withPreset({ id: owned?.id ?? newId(), name: model.name }, model, model.presets[0]);
}

export function pairNamed(name: string): Headphones {
  const owned = headphones.value.find((pair) => pair.name === name && pair.id !== UNNAMED_PAIR);
  return owned ?? { id: newId(), name, eqText: '' };
}
