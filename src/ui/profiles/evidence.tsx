import { useState } from 'preact/hooks';
import { SIDES, type Side } from '../../core/geometry/direction';
import { withoutMeasurements, withoutTuning } from '../../core/profile/operations';
import { hasTrace, newProfile, type Profile } from '../../core/profile/profile';
import { activateProfile, type ProfileEntry, updateProfile } from '../../platform/storage/profiles';
import { countOf, IconButton, List, messageOf, offerUndo, Row, toast } from '../kit';
import { routes } from '../routes/routes';
import { describeHead, HeadSheet } from './head-sheet';

const BLANK = newProfile();

function describeEar(ears: Profile['ears'], side: Side): string {
  if (ears[side]) return 'Traced. Adjust it, delete its photo or remove it.';
  return hasTrace(ears) ? 'The other ear stands in for it.' : 'No photo yet.';
}

/** Everything that a profile knows about its listener, each piece with a way to add it and to take it away. */
export function Evidence({ entry }: { entry: ProfileEntry }) {
  const { id, profile } = entry;
  const { ears, head, listening, trims, measured, measuredHeadphones, model } = profile;
  const [isMeasuring, setIsMeasuring] = useState(false);

  function removal(what: string, without: (current: Profile) => Profile) {
    const remove = () =>
      updateProfile(id, without).then(
        (undo) => offerUndo(`Removed ${what}.`, undo),
        (error) => toast(messageOf(error)),
      );
    return <IconButton icon="trash" label={`Remove ${what}`} onClick={remove} />;
  }

  const tuning = [
    listening.trials.length > 0 && countOf(listening.trials.length, 'answer'),
    listening.headRadiusMm !== undefined && 'width',
    listening.balanceDb !== undefined && 'balance',
    listening.highestHz !== undefined && `hears to ${Math.round(listening.highestHz / 100) / 10} kHz`,
    (trims.frontHeightDeg !== BLANK.trims.frontHeightDeg || trims.cueStrength !== BLANK.trims.cueStrength) && 'trims',
  ]
    .filter(Boolean)
    .join(', ');
  const headText = describeHead(head);

  return (
    <>
      <List title="What it knows">
        {SIDES.map((side) => (
          <Row
            key={side}
            icon={ears[side] ? 'ear' : 'camera'}
            title={side === 'left' ? 'Left ear' : 'Right ear'}
            detail={describeEar(ears, side)}
            href={routes.ear({ side })}
            onClick={() => activateProfile(id)}
          />
        ))}
        <Row
          icon="tune"
          title="Tuning by ear"
          detail={tuning || 'Not yet. About 4 minutes.'}
          href={routes.tune()}
          onClick={() => activateProfile(id)}
          end={tuning && removal('the tuning', withoutTuning)}
        />
        {model === 'personal' && listening.trials.length > 0 && (
          <Row
            icon="target"
            title="Sharpen"
            detail="Ten more sounds, about a minute"
            href={routes.sharpen()}
            onClick={() => activateProfile(id)}
          />
        )}
        <Row
          icon="sliders"
          title="Adjust by hand"
          detail="Balance, width, height and strength"
          href={routes.adjust()}
          onClick={() => activateProfile(id)}
        />
        <Row
          icon="ruler"
          title="Head size"
          detail={headText || 'Average. A hat size will do.'}
          onClick={() => setIsMeasuring(true)}
          end={headText && removal('the head size', (current) => ({ ...current, head: {} }))}
        />
        {measured && (
          <Row
            icon="wave"
            title={measured.recorded ? 'Recorded in your ears' : 'Measurements'}
            detail={countOf(measured.directions.length, 'direction')}
            end={removal('the measurements', withoutMeasurements)}
          />
        )}
        <Row
          icon={measured ? 'replay' : 'wave'}
          title="Measure your ears"
          detail="Ten minutes with a small microphone"
          href={routes.measure()}
          onClick={() => activateProfile(id)}
        />
        {measuredHeadphones && measuredHeadphones.length > 0 && (
          <Row
            icon="headphones"
            title="Headphones on your head"
            detail={`${countOf(measuredHeadphones.length, 'pair')} measured`}
            href={routes.measureHeadphones()}
            onClick={() => activateProfile(id)}
            end={removal('the headphone measurements', (current) => ({ ...current, measuredHeadphones: undefined }))}
          />
        )}
      </List>
      {isMeasuring && <HeadSheet entry={entry} onClose={() => setIsMeasuring(false)} />}
    </>
  );
}
