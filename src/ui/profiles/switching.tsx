import type { ComponentProps } from 'preact';
import { t } from '../../platform/language/words';
import { activateProfile, activeProfile, type ProfileEntry } from '../../platform/storage/profiles';
import { ask, Row } from '../kit';
import { navigate } from '../routes/router';
import type { Href } from '../routes/routes';
import { nameOf } from './summary';

async function switchAndGo({ id, profile }: ProfileEntry, href: Href): Promise<void> {
  const [name, inUse] = [profile, activeProfile.value.profile].map(nameOf);
  const text = t(
    'This works on the profile in use. Music will then play through {name} instead of {inUse}, until you switch back.',
    { name, inUse },
  );
  if (!(await ask(t('Switch to {name}?', { name }), text, t('Switch and continue'), 'primary'))) return;
  activateProfile(id);
  navigate(href);
}

/** Most screens work on the profile in use, so from any other profile the way there is through a question. */
export function linkFrom(entry: ProfileEntry, href: Href): { href?: Href; onClick?(): void } {
  return entry.id === activeProfile.value.id ? { href } : { onClick: () => switchAndGo(entry, href) };
}

export function ProfileRow({ entry, href, ...row }: ComponentProps<typeof Row> & { entry: ProfileEntry; href: Href }) {
  return <Row {...row} {...linkFrom(entry, href)} />;
}
