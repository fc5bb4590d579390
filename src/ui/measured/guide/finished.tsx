import { useMemo } from 'preact/hooks';
import { type Profile, withRecordedSet } from '../../../core/profile/profile';
import { recordedSetOf } from '../../../core/recording/recorded-set';
import type { RoomResponse } from '../../../core/recording/room-responses';
import type { Session } from '../../../core/recording/session';
import type { Take } from '../../../core/recording/take';
import { saveTakes } from '../../../platform/drafts/measuring';
import type { OpenDraft } from '../../../platform/drafts/open-draft';
import { plural, t } from '../../../platform/language/words';
import type { Undo } from '../../../platform/storage/change';
import { activeProfile } from '../../../platform/storage/profiles';
import { Compare } from '../../compare/compare';
import { Button, Failure, List, Row, Screen, useTask } from '../../kit';
import { navigate } from '../../routes/router';
import { routes } from '../../routes/routes';
import { DirectionMap } from '../direction-map';
import { KeepRoom } from '../keep-room';
import { mayReplaceMeasurements } from '../replacing';

export interface Kept {
  id: string;
  before: Profile;
  takes: Take[];
  undo: Undo;
  room?: RoomResponse[];
}

/** Undefined if the listener would rather keep the measurements that they have. */
export async function keepTakes(takes: Take[], session?: OpenDraft<Session>): Promise<Kept | undefined> {
  const { id, profile } = activeProfile.value;
  if (!(await mayReplaceMeasurements(profile, takes.length))) return undefined;
  return { id, before: profile, takes, undo: await saveTakes(id, takes, session) };
}

/** The music does not start by itself here, since the loudspeaker is still the output. */
export function Finished({ id, before, takes, undo, room }: Kept) {
  const after = useMemo(() => withRecordedSet(before, recordedSetOf(takes)), [before, takes]);
  const undoing = useTask();
  const leave = () => navigate(routes.profile({ id }), { replace: true });
  async function discard() {
    await undo.run();
    leave();
  }
  return (
    <Screen
      title={t('Your ears are measured')}
      back={leave}
      figure={
        <DirectionMap
          compact
          directions={takes}
          label={plural(takes.length, 'Map of {count} direction', 'Map of {count} directions')}
        />
      }
      lead={t('Put your headphones on, and hear the difference.')}
      actions={
        <>
          <Button busy={undoing.busy} onClick={() => undoing.run(discard)}>
            {t('Discard')}
          </Button>
          <Button kind="primary" onClick={leave}>
            {t('Done')}
          </Button>
        </>
      }
    >
      <Failure error={undoing.error} />
      <Compare before={before} after={after} />
      <KeepRoom responses={room} name={t('My room')} />
      <List>
        <Row
          icon="headphones"
          title={t('Measure your headphones')}
          detail={t('Leave the microphones in for this')}
          href={routes.measureHeadphones()}
        />
      </List>
    </Screen>
  );
}
