import { useState } from 'preact/hooks';
import { SIDES, type Side } from '../../core/geometry/direction';
import { type InUse, inUse, isHeard, type Part } from '../../core/profile/in-use';
import { withoutMeasurements, withoutTuning } from '../../core/profile/operations';
import type { Profile } from '../../core/profile/profile';
import { type ProfileEntry, updateProfile } from '../../platform/storage/profiles';
import { countOf, IconButton, List, offerUndo, orToast, Row } from '../kit';
import { routes } from '../routes/routes';
import { describeHead, HeadSheet } from './head-sheet';
import { limitOf } from './summary';
import { ProfileRow } from './switching';

const ADJUSTABLE = {
  personal: 'Balance, width, height and strength',
  classic: 'Balance and width',
  measured: 'Balance',
};

/** Everything that a profile holds, how much each piece counts, and the ways to add it and to take it away. */
export function Evidence({ entry, used }: { entry: ProfileEntry; used: InUse }) {
  const { id, profile } = entry;
  const { ears, head, listening, measured, measuredHeadphones = [] } = profile;
  const [isMeasuring, setIsMeasuring] = useState(false);

  function removal(what: string, without: (current: Profile) => Profile) {
    const remove = async () => offerUndo(`Removed ${what}.`, await updateProfile(id, without));
    return <IconButton icon="trash" label={`Remove ${what}`} onClick={() => orToast(remove())} />;
  }
  const limited = (text: string, part: Part) => [text, limitOf(used, part, profile)].filter(Boolean).join('. ');

  function describeEar(side: Side): string {
    if (!ears[side]) return isHeard(used.photo) ? 'The other ear stands in for it.' : 'No photo yet.';
    return `Traced. ${limitOf(used, used.photo, profile) || 'Adjust it, delete its photo or remove it.'}`;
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
  const hasTuning = [answers, width, trims].some(({ effect }) => effect !== 'none') || adjusted || listening.highestHz;
  const tuningText = limited(tuning.filter(Boolean).join(', '), answers);
  const headText = describeHead(head);
  // Tuning turns a Classic profile into a Standard one.
  const isTuningOffered =
    used.canTune || (used.basis === 'classic' && inUse({ ...profile, model: 'personal' }).canTune);
  const tuningRow = {
    icon: 'tune',
    title: 'Tune by ear',
    detail: tuningText || (isTuningOffered ? 'Not yet. About 4 minutes.' : 'Not needed beside these measurements.'),
    end: hasTuning && removal('the tuning', withoutTuning),
  } as const;

  return (
    <>
      <List title="What it knows">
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
        {isHeard(answers) && (
          <ProfileRow
            entry={entry}
            icon="target"
            title="Tune more"
            detail="Ten more sounds, about a minute"
            href={routes.sharpen()}
          />
        )}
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
            detail={limited(headText, used.headSize) || 'Average. A hat size will do.'}
            onClick={() => setIsMeasuring(true)}
            end={headText && removal('the head size', (current) => ({ ...current, head: {} }))}
          />
        )}
        {measured && (
          <Row
            icon="wave"
            title={measured.recorded ? 'Recorded in your ears' : 'Measurements'}
            detail={limited(countOf(used.measured.count, 'direction'), used.measured)}
            end={removal('the measurements', withoutMeasurements)}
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
          <ProfileRow
            entry={entry}
            icon="headphones"
            title="Headphones on your head"
            detail={`${countOf(measuredHeadphones.length, 'pair')} measured`}
            href={routes.measureHeadphones()}
            end={removal('the headphone measurements', (current) => ({ ...current, measuredHeadphones: undefined }))}
          />
        )}
      </List>
      {isMeasuring && <HeadSheet entry={entry} onClose={() => setIsMeasuring(false)} />}
    </>
  );
}
