import { useMemo, useState } from 'preact/hooks';
import { hasOwnEars, type InUse } from '../../core/profile/in-use';
import { newProfile, type Profile } from '../../core/profile/profile';
import { t } from '../../platform/language/words';
import type { ProfileEntry } from '../../platform/storage/profiles';
import { Compare, startComparing } from '../compare/compare';
import { Button, Card, Icon, Sheet } from '../kit';
import { routes } from '../routes/routes';
import { gainTexts } from './summary';
import { linkFrom } from './switching';

const STEPS = [
  { kind: 'photo', label: t('Photo') },
  { kind: 'answers', label: t('Tuned') },
  { kind: 'measured', label: t('Measured') },
] as const;

const EFFECT_WORDS = {
  none: t('not in use'),
  unused: t('not in use'),
  slight: t('counts for little'),
  full: t('in use'),
};

/** What a profile does for its listener, with a way to hear that. */
export function Gains({ entry, used }: { entry: ProfileEntry; used: InUse }) {
  const { profile } = entry;
  const [isComparing, setIsComparing] = useState(false);
  // What is known of the listener's hearing stays, so that only the ears differ.
  const average = useMemo((): Profile => {
    const { model, ears, head, trims } = newProfile();
    const listening = { ...profile.listening, trials: [], headRadiusMm: undefined };
    return { ...profile, model, ears, head, trims, listening, measured: undefined };
  }, [profile]);
  const [title, text] = gainTexts()[used.basis];
  const isOwn = hasOwnEars(profile);

  function compare() {
    startComparing();
    setIsComparing(true);
  }

  return (
    <Card title={title} class={isOwn ? 'profiles-gains profiles-own' : 'profiles-gains'}>
      <p>{text}</p>
      <ul class="profiles-steps small">
        {STEPS.map(({ kind, label }) => (
          <li key={kind} data-reached={used[kind].effect === 'full'}>
            {used[kind].effect === 'full' && <Icon name="check" />}
            {label}
            <span class="visually-hidden">: {EFFECT_WORDS[used[kind].effect]}</span>
          </li>
        ))}
      </ul>
      <div class="cluster">
        {isOwn || used.basis === 'classic' ? (
          <Button small icon="headphones" onClick={compare}>
            {t('Hear the difference')}
          </Button>
        ) : (
          <Button small kind="primary" icon="camera" {...linkFrom(entry, routes.capture())}>
            {t('Start with a photo')}
          </Button>
        )}
      </div>
      <Sheet open={isComparing} title={t('Hear the difference')} onClose={() => setIsComparing(false)}>
        <Compare before={average} after={profile} labels={[t('Average ear'), t('This profile')]} />
        <p class="muted small">{t('Listen for how far in front the music is, and how high.')}</p>
      </Sheet>
    </Card>
  );
}
