import { message } from '../../core/formats/message.ts';

/** What the system shows of the installed app. The build writes them into a manifest for each language. */
export const APP_WORDS = {
  description: message('manifest.description', 'Hear your music through your own ears.'),
  player: message('manifest.shortcutPlayer', 'Player'),
  library: message('manifest.shortcutLibrary', 'Library'),
};
