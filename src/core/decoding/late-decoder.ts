import { InputError } from '../formats/input-error';
import { message } from '../formats/message';

export function loadDecoder<Module>(name: string, load: () => Promise<Module>): Promise<Module> {
  return load().catch((cause) => {
    throw new InputError(
      message(
        'audio.noDecoder',
        'The {name} decoder did not load. Open Auricle again while online, and it is kept for later.',
        { name },
      ),
      { cause },
    );
  });
}
