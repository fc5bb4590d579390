import { useState } from 'preact/hooks';
import type { RoomResponse } from '../../core/recording/room-responses';
import type { RoomFile } from '../../core/rooms/room-file';
import { addRoom } from '../../platform/audio/own-rooms';
import { t } from '../../platform/language/words';
import { ownRooms } from '../../platform/storage/rooms';
import { roomOfResponses } from '../../platform/workers/rooms';
import { Button, Failure, Notice, offerUndo, useLoaded, useTask } from '../kit';

/** Offers the room that came with a pair of ears, if there is one. */
export function KeepRoom({ responses, name }: { responses?: RoomResponse[]; name: string }) {
  const { value: room } = useLoaded(
    async () => (responses?.length ? roomOfResponses(responses, name) : undefined),
    [responses],
  );
  const [keptId, setKeptId] = useState<string>();
  const saving = useTask();
  async function keep(file: RoomFile) {
    const { id, undo } = await addRoom(file);
    setKeptId(id);
    offerUndo(t('Music now plays in this room.'), undo);
  }
  if (!room) return null;
  if (ownRooms.value?.some(({ id }) => id === keptId))
    return <Notice>{t('The room is kept. You find it under Sound.')}</Notice>;
  const button = (
    <Button small busy={saving.busy} onClick={() => saving.run(() => keep(room))}>
      {t('Use this room too')}
    </Button>
  );
  return (
    <>
      <Notice actions={button}>{t('This measurement also holds the sound of its room.')}</Notice>
      <Failure error={saving.error} />
    </>
  );
}
