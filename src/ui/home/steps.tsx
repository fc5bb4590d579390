import { inUse } from '../../core/profile/in-use';
import { t } from '../../platform/language/words';
import { activeProfile } from '../../platform/storage/profiles';
import { Icon, type IconSource } from '../kit';
import { routes } from '../routes/routes';

function Step({ href, icon, title, time }: { href: string; icon: IconSource; title: string; time?: string }) {
  return (
    <li>
      <a href={href}>
        <Icon name={icon} />
        {title} {time && <span class="home-time">{time}</span>}
      </a>
    </li>
  );
}

/** Each is optional, they can come in any order, and one that is done leaves the list. */
export function Steps() {
  const { basis, photo, answers } = inUse(activeProfile.value.profile);
  const canLearn = basis !== 'measured';
  return (
    <ul class="home-steps">
      {canLearn && photo.count === 0 && (
        <Step
          href={routes.capture()}
          icon="camera"
          title={t('Photograph your ears')}
          time={t('{count} min', { count: 1 })}
        />
      )}
      {canLearn && answers.count === 0 && (
        <Step href={routes.tune()} icon="tune" title={t('Tune by ear')} time={t('{count} min', { count: 4 })} />
      )}
      <Step href={routes.library()} icon="music" title={t('Add music')} />
    </ul>
  );
}
