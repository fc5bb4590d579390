import type { Plugin } from 'vite';
import type { ManifestOptions } from 'vite-plugin-pwa';
import type { Message } from '../../src/core/formats/message.ts';
import { AUDIO_EXTENSIONS } from '../../src/core/music/track.ts';
import { APP_WORDS } from '../../src/platform/language/app-words.ts';
import { entryId } from '../../src/platform/language/words.ts';
import { routes } from '../../src/ui/routes/routes.ts';
import { TRANSLATED, translationsOf } from './messages/catalogues.ts';
import { ICON_GROUND, MANIFEST_ICONS } from './static-files.ts';

/** Android matches a share by its type alone, and many apps do not call Ogg or FLAC audio. */
const SHARED_TYPES = ['audio/*', 'application/ogg', 'application/x-ogg', 'application/flac', 'application/x-flac'];

export function manifestIn(language: string): Partial<ManifestOptions> {
  const translations = translationsOf(language);
  const said = ({ code, template }: Message) => translations.get(entryId(template, code)) || template;
  return {
    name: 'Auricle',
    short_name: 'Auricle',
    description: said(APP_WORDS.description),
    lang: language,
    start_url: './',
    scope: './',
    display: 'standalone',
    categories: ['music'],
    theme_color: ICON_GROUND,
    background_color: ICON_GROUND,
    icons: MANIFEST_ICONS,
    share_target: {
      action: 'share',
      method: 'POST',
      enctype: 'multipart/form-data',
      params: { files: [{ name: 'audio', accept: [...SHARED_TYPES, ...AUDIO_EXTENSIONS] }] },
    },
    shortcuts: [
      { name: said(APP_WORDS.player), url: `./${routes.player()}` },
      { name: said(APP_WORDS.library), url: `./${routes.library()}` },
    ],
  };
}

/** They share a start address, and so are one app. The page links to the one in its language. */
export function translatedManifests(): Plugin {
  return {
    name: 'auricle-manifests',
    generateBundle() {
      for (const language of TRANSLATED) {
        const source = JSON.stringify(manifestIn(language));
        this.emitFile({ type: 'asset', fileName: `manifest-${language}.webmanifest`, source });
      }
    },
  };
}
