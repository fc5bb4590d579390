import { logError } from '../errors/log';
import { bestLocale, type Language } from './languages';
import { speak } from './words';

const CATALOGUE_URLS = import.meta.glob<string>('../../../generated/locales/*.json', {
  query: '?url',
  import: 'default',
  eager: true,
});

/** Without a choice, the browser's list decides. If the catalogue cannot be fetched, the app speaks English. */
export async function startLanguage(chosen?: Language): Promise<void> {
  const { language, locale } = bestLocale(navigator.languages, chosen);
  const url = CATALOGUE_URLS[`../../../generated/locales/catalogue-${language}.json`];
  try {
    if (url) {
      const [{ speechOf }, response] = await Promise.all([import('./catalogue'), fetch(url)]);
      speak(speechOf(locale, await response.json()));
      document.querySelector('link[rel=manifest]')?.setAttribute('href', `./manifest-${language}.webmanifest`);
    } else {
      speak({ locale });
    }
    document.documentElement.lang = language;
  } catch (error) {
    logError('loading the language', error);
    speak({ locale: 'en' });
  }
}
