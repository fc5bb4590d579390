import * as v from 'valibot';
import { inUse } from '../../core/profile/in-use';
import type { Profile } from '../../core/profile/profile';
import { headphones } from '../../platform/audio/headphone-pairs';
import { hasMetRoomChoice } from '../../platform/audio/room-choice';
import { t } from '../../platform/language/words';
import { recentIds } from '../../platform/library/recents';
import { isIos } from '../../platform/offline/install';
import { activeProfile } from '../../platform/storage/profiles';
import { defineSetting } from '../../platform/storage/settings';
import { routes } from '../routes/routes';
import { InstallSuggestion, mayInstall, RoomSuggestion, type Suggestion, SuggestionCard } from './advice';

/** After one is declined, the next waits this long. */
const QUIET_MS = 3 * 24 * 3600e3;

const SET_UP: string[] = [routes.tune(), routes.capture()];

const declined = defineSetting('declined-suggestions', v.object({ hrefs: v.array(v.string()), atMs: v.number() }), {
  hrefs: [],
  atMs: 0,
});

/** What would help most comes first. */
function suggestionsFor(profile: Profile): Required<Suggestion>[] {
  const { basis, photo, answers, canTune } = inUse(profile);
  const canLearn = canTune && basis !== 'measured';
  const all: (Required<Suggestion> | false)[] = [
    canLearn &&
      answers.count === 0 && {
        href: routes.tune(),
        icon: 'tune',
        title: t('Tune by ear'),
        detail: t('Four minutes to make it yours'),
      },
    canLearn &&
      photo.count === 0 && {
        href: routes.capture(),
        icon: 'camera',
        title: t('Photograph your ears'),
        detail: t('A minute, for a closer fit'),
      },
    headphones.value.length === 0 && {
      href: routes.sound(),
      icon: 'headphones',
      title: t('Name your headphones'),
      detail: t('Auricle can even out their tone'),
    },
    canLearn &&
      answers.count > 0 && {
        href: routes.sharpen(),
        icon: 'target',
        title: t('Tune more'),
        detail: t('Ten more sounds, about a minute'),
      },
    { href: routes.practice(), icon: 'orbit', title: t('Practise'), detail: t('Learn to find sounds') },
    canLearn && {
      href: routes.measure(),
      icon: 'wave',
      title: t('Measure your ears'),
      detail: t('Ten minutes with a small microphone'),
    },
  ];
  return all.filter((suggestion) => suggestion !== false);
}

/** At most one, and none for a while after a "not now". */
export function OneSuggestion() {
  const { hrefs, atMs } = declined.value;
  const decline = (...more: string[]) => declined.set({ hrefs: [...hrefs, ...more], atMs: Date.now() });
  if (recentIds.value.length > 0 && !hasMetRoomChoice.value) return <RoomSuggestion onDecline={decline} />;
  if (Date.now() - atMs < QUIET_MS) return null;
  const first = suggestionsFor(activeProfile.value.profile).find(({ href }) => !hrefs.includes(href));
  // On iOS it comes first, since Safari may clear the music and the ears of a site that is not installed.
  if (mayInstall() && (isIos || !first || !SET_UP.includes(first.href)))
    return <InstallSuggestion onDecline={decline} />;
  if (!first) return null;
  const letGo = () => decline(first.href);
  // The steps of the set-up leave once they are done. Any other leaves once it has been followed.
  return <SuggestionCard {...first} onDecline={letGo} onFollow={SET_UP.includes(first.href) ? undefined : letGo} />;
}
