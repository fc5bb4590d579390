import { useState } from 'preact/hooks';
import { mean } from '../../core/dsp/numbers';
import type { Side } from '../../core/geometry/direction';
import type { EarPicture } from '../../core/hrtf/ear-picture';
import { inUse, isHeard } from '../../core/profile/in-use';
import type { Profile } from '../../core/profile/profile';
import { t } from '../../platform/language/words';
import { pictureFor } from '../../platform/workers/model';
import { AwaitedChart, TracksChart } from '../charts/tracks-chart';
import { Failure, Screen, Segmented, useLoaded } from '../kit';
import type { ScreenProps } from '../routes/routes';
import { type Href, routes } from '../routes/routes';
import { entryAt, MissingProfile } from './missing-profile';

const SIDE_OPTIONS = [
  { value: 'left', label: t('Left ear') },
  { value: 'right', label: t('Right ear') },
] as const;

export default function NotchesScreen({ params }: ScreenProps) {
  const entry = entryAt(params.id);
  return entry ? <Notches profile={entry.profile} back={routes.lab({ profile: entry.id })} /> : <MissingProfile />;
}

function describeShift({ inUse: tracks, average }: EarPicture): string {
  if (!average) return t('These are an average ear’s. A photo or tuning by ear moves them toward yours.');
  const logRatios = tracks.flatMap((track, index) =>
    track.map(({ frequencyHz }, angle) => Math.log(frequencyHz / average[index][angle].frequencyHz)),
  );
  const percent = Math.round(100 * Math.expm1(mean(logRatios)));
  if (percent === 0) return t('On the whole, your notches lie as high as an average ear’s.');
  return percent > 0
    ? t('Your notches lie {percent}% higher in pitch than an average ear’s.', { percent })
    : t('Your notches lie {percent}% lower in pitch than an average ear’s.', { percent: -percent });
}

function Notches({ profile, back }: { profile: Profile; back: Href }) {
  const [side, setSide] = useState<Side>('left');
  const picture = useLoaded(() => pictureFor(profile, side), [profile, side]);
  const { basis, photo, answers } = inUse(profile);
  const sidesDiffer = photo.count === 2 || basis === 'measured' || isHeard(answers);
  const chart = (
    <>
      {sidesDiffer && <Segmented label={t('Ear')} hideLabel value={side} options={SIDE_OPTIONS} onChange={setSide} />}
      {picture.value && <TracksChart picture={picture.value} />}
      {!picture.value && picture.busy && <AwaitedChart profile={profile} />}
    </>
  );
  return (
    <Screen title={t('Ear chart')} back={back} figure={chart}>
      <Failure error={picture.error} retry={picture.retry} />
      {picture.value && <p class="profiles-shift">{describeShift(picture.value)}</p>}
      <p class="muted">
        {t(
          'The folds of an ear cancel a few pitches. These notches move as a sound passes over your head, and they tell you where it is.',
        )}
      </p>
      {basis === 'classic' && <p class="muted">{t('Classic takes them straight from the traced lines.')}</p>}
      {basis === 'measured' && <p class="muted">{t('These were followed through the measurements.')}</p>}
      {basis !== 'classic' && basis !== 'measured' && (
        <p class="muted">
          {isHeard(photo) && `${t('Your lines move them as far as such lines proved right on measured people.')} `}
          {t('The band around each is where your real notch probably lies. Tuning by ear narrows it.')}
        </p>
      )}
    </Screen>
  );
}
