/** Each in its own words. All but English have a catalogue in `locales`. */
export const LANGUAGES = { en: 'English', es: 'Español', de: 'Deutsch', ja: '日本語', 'zh-Hans': '简体中文' };

export type Language = keyof typeof LANGUAGES;

/** The first of the browser's languages that Auricle speaks, with its region: `de-AT` writes numbers its own way. */
export function bestLocale(wanted: readonly string[], only?: Language): { language: Language; locale: string } {
  for (const locale of wanted.filter((tag) => /^[a-z]{2,3}(-[a-z]{4})?(-([a-z]{2}|\d{3}))?$/i.test(tag))) {
    const { language: base, script } = new Intl.Locale(locale).maximize();
    const language = [base, `${base}-${script}`].find((tag): tag is Language => tag in LANGUAGES);
    if (language && language === (only ?? language)) return { language, locale };
  }
  return { language: only ?? 'en', locale: only ?? 'en' };
}
