import { InputError } from '../../core/formats/input-error';
import modelUrl from '../../core/hrtf/personal.fitted.bin?url';
import type { Population } from '../../core/hrtf/population';
import { decodePopulation } from '../../core/hrtf/population-file';

let loading: Promise<Population> | undefined;

async function fetchPopulation(): Promise<Population> {
  try {
    const response = await fetch(modelUrl);
    return decodePopulation(new Uint8Array(await response.arrayBuffer()));
  } catch (cause) {
    loading = undefined;
    throw new InputError('The hearing model did not load. Check the connection and try again.', { cause });
  }
}

export function loadPopulation(): Promise<Population> {
  loading ??= fetchPopulation();
  return loading;
}
