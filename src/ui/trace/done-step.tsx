import { useMemo } from 'preact/hooks';
import { SIDES } from '../../core/geometry/direction';
import { inUse } from '../../core/profile/in-use';
import type { Profile } from '../../core/profile/profile';
import { isDrawingProfile, leaveDrawing, profileBefore } from '../../platform/drafts/save-ear';
import { t } from '../../platform/language/words';
import { loadPhoto } from '../../platform/storage/photos';
import { activeProfile, type ProfileEntry } from '../../platform/storage/profiles';
import { pictureFor } from '../../platform/workers/model';
import { Compare } from '../compare/compare';
import { Button, Failure, List, orToast, Row, Screen, useLoaded } from '../kit';
import { limitOf } from '../profiles/summary';
import { navigate } from '../routes/router';
import { routes } from '../routes/routes';
import { changeInWords } from './change-words';
import { Portrait } from './portrait';

/** The end of the flow: music, through the old ears and the new. */
export function DoneStep({ entry }: { entry: ProfileEntry }) {
  const { id, profile } = entry;
  const before = useMemo(() => profileBefore(entry), [profile]);
  const sides = SIDES.filter((side) => profile.ears[side]);
  const picturesOf = (of: Profile) => Promise.all(sides.map((side) => pictureFor(of, side)));
  const change = useLoaded(() => Promise.all([before, profile].map(picturesOf)), [profile]);
  const photos = useLoaded(() => Promise.all(sides.map((side) => loadPhoto(id, side))), [profile]);
  const [old, now] = change.value ?? [];
  const sentence = now && changeInWords(old, now);
  const used = inUse(profile);
  const isDrawing = isDrawingProfile(profile);
  const other = sides.length === 1 && !isDrawing && SIDES.find((side) => side !== sides[0]);
  const ownEars = () => orToast(leaveDrawing().then(() => navigate(routes.capture(), { replace: true })));

  return (
    <Screen
      title={
        isDrawing ? t('The drawn ear is saved') : sides.length > 1 ? t('Your ears are saved') : t('Your ear is saved')
      }
      back={routes.home()}
      figure={
        <div class="ear-pair">
          {sides.map((side, index) => {
            const trace = profile.ears[side];
            return trace && <Portrait key={side} trace={trace} photo={photos.value?.[index]} />;
          })}
        </div>
      }
      actions={
        <>
          <Button href={routes.home()}>{t('Done')}</Button>
          {isDrawing ? (
            <Button kind="primary" onClick={ownEars}>
              {t('Now my own ears')}
            </Button>
          ) : (
            used.basis !== 'measured' && (
              <Button kind="primary" href={routes.tune()}>
                {t('Tune by ear')}
              </Button>
            )
          )}
        </>
      }
    >
      <p class="ear-change" role="status">
        {isDrawing
          ? t('It has a profile of its own. Music plays through “{name}” once you leave.', {
              name: activeProfile.value.profile.name,
            })
          : used.photo.effect === 'full'
            ? sentence
            : limitOf(used, used.photo, profile)}
      </p>
      <Failure error={change.error} />
      <Compare before={before} after={profile} />
      <List>
        <Row icon="chart" title={t('Ear chart')} href={routes.notches({ id })} />
        {other && used.canTrace && (
          <Row
            icon="camera"
            title={other === 'left' ? t('Add the left ear') : t('Add the right ear')}
            href={routes.capture({ side: other })}
          />
        )}
      </List>
    </Screen>
  );
}
