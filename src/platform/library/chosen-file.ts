import type { FolderOrigin } from '../../core/music/track';

export interface ChosenFile {
  file: File;
  /** Empty for a file that was chosen by itself. */
  folder: string;
  /** For a file that stays where it is. `onDone` is called unless the import is cancelled before it. */
  link?: { origin: FolderOrigin; onDone(fileId?: string): void };
}
