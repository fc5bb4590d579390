import { signal } from '@preact/signals';
import type { ComponentProps } from 'preact';
import { useEffect } from 'preact/hooks';
import { activateProfile, activeProfile, type ProfileEntry } from '../../platform/storage/profiles';
import { Button, Row, Sheet } from '../kit';
import { navigate } from '../routes/router';
import type { Href } from '../routes/routes';
import { nameOf } from './summary';

const wanted = signal<Href>();

function close(): void {
  wanted.value = undefined;
}

/** Most screens work on the profile in use, so from any other profile the way there is through a question. */
export function linkFrom(id: string, href: Href): { href?: Href; onClick?(): void } {
  return id === activeProfile.value.id ? { href } : { onClick: () => (wanted.value = href) };
}

export function ProfileRow({ id, href, ...row }: ComponentProps<typeof Row> & { id: string; href: Href }) {
  return <Row {...row} {...linkFrom(id, href)} />;
}

export function SwitchQuestion({ entry: { id, profile } }: { entry: ProfileEntry }) {
  useEffect(() => close, []);
  const href = wanted.value;
  if (!href) return null;
  const goOn = () => {
    activateProfile(id);
    navigate(href);
  };
  const actions = (
    <>
      <Button onClick={close}>Cancel</Button>
      <Button kind="primary" onClick={goOn}>
        Switch and go on
      </Button>
    </>
  );
  return (
    <Sheet open title={`Switch to ${nameOf(profile)}?`} actions={actions} onClose={close}>
      <p>
        This works on the ears in use. Music will then play through {nameOf(profile)} instead of{' '}
        {nameOf(activeProfile.value.profile)}, until you switch back.
      </p>
    </Sheet>
  );
}
