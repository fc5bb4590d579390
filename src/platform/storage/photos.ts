import type { Side } from '../../core/geometry/direction';
import { whole } from '../../core/profile/revert';
import type { StoredRecord } from './change';
import { transact } from './database';
import type { StoredPhoto } from './schema';

export function photoRecord(profileId: string, side: Side): StoredRecord<StoredPhoto | undefined> {
  return { store: 'photos', key: [profileId, side], read: (stored) => stored as StoredPhoto, revert: whole };
}

export function loadPhoto(profileId: string, side: Side): Promise<StoredPhoto | undefined> {
  return transact(['photos'], 'readonly', (tx) => tx.objectStore('photos').get([profileId, side]));
}
