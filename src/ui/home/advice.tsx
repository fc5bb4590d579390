import * as v from 'valibot';
import { hasMetRoomChoice } from '../../platform/audio/room-choice';
import { plural, t } from '../../platform/language/words';
import { installPrompt, isInstalled, isIos } from '../../platform/offline/install';
import { unreadableProfiles } from '../../platform/storage/profiles';
import { defineSetting } from '../../platform/storage/settings';
import { Button, Icon, IconButton, type IconSource, Notice } from '../kit';
import { InstallButton } from '../kit/install-button';
import { routes } from '../routes/routes';

const hasDeclinedInstall = defineSetting('declined-install', v.boolean(), false);

export function DamagedProfiles() {
  const count = unreadableProfiles.value.length;
  if (count === 0) return null;
  const why = (
    <Button small href={routes.profiles()}>
      {t('See why')}
    </Button>
  );
  return (
    <Notice
      tone="warning"
      title={plural(count, '{count} profile cannot be opened', '{count} profiles cannot be opened')}
      actions={why}
    />
  );
}

export interface Suggestion {
  icon?: IconSource;
  title: string;
  detail: string;
  /** Without one, it is the suggestion to install. */
  href?: string;
}

export function SuggestionCard({
  icon,
  title,
  detail,
  href,
  onDecline,
  onFollow,
}: Suggestion & { onDecline(): void; onFollow?(): void }) {
  const Main = href ? 'a' : 'div';
  return (
    <section class="home-suggestion" aria-label={t('Suggestion')}>
      <Main href={href} onClick={onFollow}>
        {icon && <Icon name={icon} />}
        <span class="row-text">
          <span>{title}</span>
          <span class="muted small">{detail}</span>
        </span>
        {!href && <InstallButton />}
      </Main>
      <IconButton icon="close" label={t('Not now')} onClick={onDecline} />
    </section>
  );
}

export const mayInstall = (): boolean =>
  !isInstalled.value && !hasDeclinedInstall.value && Boolean(isIos || installPrompt.value);

export function InstallSuggestion({ onDecline }: { onDecline?(): void }) {
  function decline() {
    hasDeclinedInstall.set(true);
    onDecline?.();
  }
  const detail = isIos ? t('The app starts empty.') : t('It works offline.');
  const title = isIos ? t('Install it first') : t('Install Auricle');
  return <SuggestionCard {...{ title, detail }} onDecline={decline} />;
}

export function RoomSuggestion({ onDecline }: { onDecline?(): void }) {
  return (
    <SuggestionCard
      icon="headphones"
      title={t('Choose your room by ear')}
      detail={t('Half a minute')}
      href={routes.chooseRoom()}
      onDecline={() => {
        hasMetRoomChoice.set(true);
        onDecline?.();
      }}
    />
  );
}
