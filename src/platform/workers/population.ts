import { InputError } from '../../core/formats/input-error';
import { message } from '../../core/formats/message';
import modelUrl from '../../core/hrtf/personal.fitted.bin?url';
import type { Population } from '../../core/hrtf/population';
import { decodePopulation } from '../../core/hrtf/population-file';
import { once } from './kept';

export const loadPopulation = once(async (): Promise<Population> => {
  try {
    const response = await fetch(modelUrl);
    return decodePopulation(new Uint8Array(await response.arrayBuffer()));
  } catch (cause) {
    throw new InputError(
      message('worker.noModel', 'The hearing model did not load. Check the connection and try again.'),
      { cause },
    );
  }
});
