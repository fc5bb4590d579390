import { useState } from 'preact/hooks';
import { SIDES, type Side } from '../../core/geometry/direction';
import { type InUse, inUse, isHeard, type Part } from '../../core/profile/in-use';
import { plural, t } from '../../platform/language/words';
import type { ProfileEntry } from '../../platform/storage/profiles';
import { List, Row } from '../kit';
import { routes } from '../routes/routes';
import { describeHead, HeadSheet } from './head-sheet';
import { limitOf } from './summary';
import { ProfileRow } from './switching';

const ADJUSTABLE = {
  personal: t('Balance, width, height and strength'),
  classic: t('Balance and width'),
  measured: t('Balance'),
};

/** Everything that a profile holds, how much each piece counts, and the ways to add it. */
export function Evidence({ entry, used }: { entry: ProfileEntry; used: InUse }) {
  const { profile } = entry;
  const { ears, head, listening, measured, measuredHeadphones = [] } = profile;
  const [isMeasuring, setIsMeasuring] = useState(false);

  const limited = (text: string, part: Part) => [text, limitOf(used, part, profile)].filter(Boolean).join(' · ');

  function describeEar(side: Side): string {
    if (!ears[side]) return isHeard(used.photo) ? t('Copied from the other ear') : t('No photo yet');
    return limited(t('Traced'), used.photo);
  }

  const { answers, width, trims } = used;
  const tuning = [
    answers.count > 0 && plural(answers.count, '{count} answer', '{count} answers'),
    answers.effect === 'full' &&
      listening.highestHz &&
      t('hears to {frequency} kHz', { frequency: Math.round(listening.highestHz / 100) / 10 }),
  ];
  const adjustments = [
    isHeard(width) && t('width'),
    listening.balanceDb !== undefined && t('balance'),
    isHeard(trims) && t('height and strength'),
  ];
  const adjusted = adjustments.filter((name) => name !== false);
  const tuningText = limited(tuning.filter(Boolean).join(' · '), answers);
  const headText = describeHead(head);
  // Tuning turns a Classic profile into a Standard one.
  const isTuningOffered =
    used.canTune || (used.basis === 'classic' && inUse({ ...profile, model: 'personal' }).canTune);
  const tuningRow = {
    icon: 'tune',
    title: t('Tune by ear'),
    detail: tuningText || (isTuningOffered ? t('About 4 minutes') : t('Not needed beside these measurements.')),
  } as const;

  return (
    <>
      <List>
        {SIDES.filter((side) => used.canTrace || ears[side]).map((side) => (
          <ProfileRow
            key={side}
            entry={entry}
            icon={ears[side] ? 'ear' : 'camera'}
            title={side === 'left' ? t('Left ear') : t('Right ear')}
            detail={describeEar(side)}
            href={routes.ear({ side })}
          />
        ))}
        {isTuningOffered ? <ProfileRow entry={entry} href={routes.tune()} {...tuningRow} /> : <Row {...tuningRow} />}
        <ProfileRow
          entry={entry}
          icon="sliders"
          title={t('Adjust by hand')}
          detail={
            adjusted.length > 0
              ? t('You have set: {settings}', { settings: adjusted.join(' · ') })
              : ADJUSTABLE[profile.model]
          }
          href={routes.adjust()}
        />
        {(headText || used.basis !== 'measured') && (
          <Row
            icon="ruler"
            title={t('Head size')}
            detail={limited(headText, used.headSize) || t('A hat size is enough')}
            onClick={() => setIsMeasuring(true)}
          />
        )}
        {measured && (
          <Row
            icon="wave"
            title={measured.recorded ? t('Recorded in your ears') : t('Measurements')}
            detail={limited(plural(used.measured.count, '{count} direction', '{count} directions'), used.measured)}
          />
        )}
        <ProfileRow
          entry={entry}
          icon={measured ? 'replay' : 'wave'}
          title={t('Measure your ears')}
          detail={t('Ten minutes with a small microphone')}
          href={routes.measure()}
        />
        {measuredHeadphones.length > 0 && (
          <Row
            icon="headphones"
            title={t('Headphones on your head')}
            detail={plural(measuredHeadphones.length, '{count} pair measured', '{count} pairs measured')}
          />
        )}
      </List>
      {isMeasuring && <HeadSheet entry={entry} onClose={() => setIsMeasuring(false)} />}
    </>
  );
}
