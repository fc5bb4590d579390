import { useState } from 'preact/hooks';
import { SIDES, type Side } from '../../core/geometry/direction';
import { type InUse, inUse, isHeard, type Part } from '../../core/profile/in-use';
import type { ProfileEntry } from '../../platform/storage/profiles';
import { countOf, List, Row } from '../kit';
import { routes } from '../routes/routes';
import { describeHead, HeadSheet } from './head-sheet';
import { limitOf } from './summary';
import { ProfileRow } from './switching';

const ADJUSTABLE = {
  personal: 'Balance, width, height and strength',
  classic: 'Balance and width',
  measured: 'Balance',
};

/** Everything that a profile holds, how much each piece counts, and the ways to add it. */
export function Evidence({ entry, used }: { entry: ProfileEntry; used: InUse }) {
  const { profile } = entry;
  const { ears, head, listening, measured, measuredHeadphones = [] } = profile;
  const [isMeasuring, setIsMeasuring] = useState(false);

  const limited = (text: string, part: Part) => [text, limitOf(used, part, profile)].filter(Boolean).join('. ');

  function describeEar(side: Side): string {
    if (!ears[side]) return isHeard(used.photo) ? 'Copied from the other ear' : 'No photo yet';
    return limited('Traced', used.photo);
  }

  const { answers, width, trims } = used;
  const tuning = [
    answers.count > 0 && countOf(answers.count, 'answer'),
    answers.effect === 'full' && listening.highestHz && `hears to ${Math.round(listening.highestHz / 100) / 10} kHz`,
  ];
  const adjustments = [
    isHeard(width) && 'width',
    listening.balanceDb !== undefined && 'balance',
    isHeard(trims) && 'height and strength',
  ];
  const adjusted = adjustments.filter(Boolean).join(', ');
  const tuningText = limited(tuning.filter(Boolean).join(', '), answers);
  const headText = describeHead(head);
  // Tuning turns a Classic profile into a Standard one.
  const isTuningOffered =
    used.canTune || (used.basis === 'classic' && inUse({ ...profile, model: 'personal' }).canTune);
  const tuningRow = {
    icon: 'tune',
    title: 'Tune by ear',
    detail: tuningText || (isTuningOffered ? 'About 4 minutes' : 'Not needed beside these measurements.'),
  } as const;

  return (
    <>
      <List>
        {SIDES.filter((side) => used.canTrace || ears[side]).map((side) => (
          <ProfileRow
            key={side}
            entry={entry}
            icon={ears[side] ? 'ear' : 'camera'}
            title={side === 'left' ? 'Left ear' : 'Right ear'}
            detail={describeEar(side)}
            href={routes.ear({ side })}
          />
        ))}
        {isTuningOffered ? <ProfileRow entry={entry} href={routes.tune()} {...tuningRow} /> : <Row {...tuningRow} />}
        <ProfileRow
          entry={entry}
          icon="sliders"
          title="Adjust by hand"
          detail={adjusted ? `You have set the ${adjusted}.` : ADJUSTABLE[profile.model]}
          href={routes.adjust()}
        />
        {(headText || used.basis !== 'measured') && (
          <Row
            icon="ruler"
            title="Head size"
            detail={limited(headText, used.headSize) || 'A hat size is enough'}
            onClick={() => setIsMeasuring(true)}
          />
        )}
        {measured && (
          <Row
            icon="wave"
            title={measured.recorded ? 'Recorded in your ears' : 'Measurements'}
            detail={limited(countOf(used.measured.count, 'direction'), used.measured)}
          />
        )}
        <ProfileRow
          entry={entry}
          icon={measured ? 'replay' : 'wave'}
          title="Measure your ears"
          detail="Ten minutes with a small microphone"
          href={routes.measure()}
        />
        {measuredHeadphones.length > 0 && (
          <Row
            icon="headphones"
            title="Headphones on your head"
            detail={`${countOf(measuredHeadphones.length, 'pair')} measured`}
          />
        )}
      </List>
      {isMeasuring && <HeadSheet entry={entry} onClose={() => setIsMeasuring(false)} />}
    </>
  );
}
