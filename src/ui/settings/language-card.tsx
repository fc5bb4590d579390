import { bestLocale, LANGUAGES, type Language } from '../../platform/language/languages';
import { t } from '../../platform/language/words';
import { storageState } from '../../platform/storage/database';
import { settingsFailure } from '../../platform/storage/settings';
import { Card, Notice, Select } from '../kit';
import { chosenLanguage } from '../kit/language';

async function choose(language: Language | ''): Promise<void> {
  const earlierFailure = settingsFailure.peek();
  await chosenLanguage.set(language || undefined);
  if (settingsFailure.peek() === earlierFailure) location.reload();
}

export function LanguageCard() {
  // Without storage, the reload would lose the choice and everything else with it.
  const disabled = storageState.value !== 'saving';
  const options = [
    { value: '' as const, label: t('Same as this device') },
    ...Object.entries(LANGUAGES).map(([value, label]) => ({ value: value as Language, label, disabled })),
  ];
  const spoken = document.documentElement.lang;
  return (
    <Card title={t('Language')}>
      <Select label={t('Language')} hideLabel value={chosenLanguage.value ?? ''} options={options} onChange={choose} />
      {spoken !== bestLocale(navigator.languages, chosenLanguage.value).language && (
        <Notice>{t('This language is not loaded yet. Go online, then reload the app.')}</Notice>
      )}
      <p class="muted small">
        {t(
          'All but English are model-translated, and not yet checked by a native speaker. To correct one or add a language, see “Languages” in the manual.',
        )}
      </p>
    </Card>
  );
}
