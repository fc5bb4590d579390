import { signal } from '@preact/signals';
import { navigate } from '../routes/router';
import { routes } from '../routes/routes';

export const handedRoomFile = signal<File>();

/** For a file that was chosen on another screen. */
export function openRoomFile(file: File): void {
  handedRoomFile.value = file;
  navigate(routes.addRoom());
}
