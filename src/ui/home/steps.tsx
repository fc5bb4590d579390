import { inUse } from '../../core/profile/in-use';
import { activeProfile } from '../../platform/storage/profiles';
import { List, Row } from '../kit';
import { routes } from '../routes/routes';

/** Photo, tune, listen. Each is optional, they can come in any order, and one that is done leaves the list. */
export function Steps() {
  const { basis, photo, answers } = inUse(activeProfile.value.profile);
  const steps = [
    basis !== 'measured' &&
      photo.count === 0 &&
      ({
        href: routes.capture(),
        icon: 'camera',
        title: 'Photograph your ears',
        minutes: 1,
        detail: 'A first guess at how you hear',
      } as const),
    basis !== 'measured' &&
      answers.count === 0 &&
      ({
        href: routes.tune(),
        icon: 'tune',
        title: 'Tune by ear',
        minutes: 4,
        detail: 'The step that helps most',
      } as const),
    {
      href: routes.library(),
      icon: 'music',
      title: 'Add your music',
      minutes: 1,
      detail: 'Your own files, online or off',
    } as const,
  ].filter((step) => step !== false);
  return (
    <List title={steps.length > 1 ? 'Make it yours, in any order' : 'Your ears are ready'}>
      {steps.map(({ href, icon, title, minutes, detail }) => (
        <Row
          key={href}
          href={href}
          icon={icon}
          title={
            <>
              {title} <span class="home-time">{minutes} min</span>
            </>
          }
          detail={detail}
        />
      ))}
    </List>
  );
}
