/** Hands a file to the screen that knows its kind. Each of those is loaded only when it is needed. */

import { type ComponentChild, render } from 'preact';
import { type FileKind, fileKindOf } from '../../core/files/file-kind';
import { blobBytes } from '../../core/formats/bytes';
import { InputError } from '../../core/formats/input-error';
import { message } from '../../core/formats/message';
import { logError } from '../../platform/errors/log';
import { plural, t } from '../../platform/language/words';
import type { ChosenFile } from '../../platform/library/chosen-file';
import { Button, messageOf, Notice, orToast, Sheet } from '../kit';
import { navigate, place } from '../routes/router';
import { routes } from '../routes/routes';
import { forLibrary, severalForLibrary } from './for-library';

let closeLast: (() => void) | undefined;

/** Over whatever screen is open, until that is left or another file is opened. */
function show(sheetOf: (close: () => void) => ComponentChild): void {
  closeLast?.();
  const host = document.body.appendChild(document.createElement('div'));
  const shownAt = place.peek();
  const stopWatching = place.subscribe((now) => now !== shownAt && close());
  function close() {
    stopWatching();
    render(null, host);
    host.remove();
  }
  closeLast = close;
  render(sheetOf(close), host);
}

/** A sheet, because a toast would lie under one that is open. */
function refuse(name: string, reason: string, action?: ComponentChild): void {
  show((close) => (
    <Sheet open title={t('Not opened')} actions={action} onClose={close}>
      <Notice tone="error" title={name}>
        {reason}
      </Notice>
    </Sheet>
  ));
}

/** The library shows how the import goes. */
export function addToLibrary(finding: Promise<ChosenFile[]>): void {
  navigate(routes.library());
  orToast(import('../library/add-music').then(({ startImport }) => startImport(finding)));
}

const addFiles = (...files: File[]) => addToLibrary(Promise.resolve(files.map((file) => ({ file, folder: '' }))));

const OPENERS: Record<FileKind, (file: File) => unknown> = {
  profile: async (file) => (await import('../profiles/open-profile')).openProfile(file),
  async backup(file) {
    const { readBackup, RestoreSheet } = await import('../settings/restore-sheet');
    const backup = await readBackup(file);
    show((close) => <RestoreSheet backup={backup} onClose={close} />);
  },
  ears: async (file) => (await import('../measured/import-screen')).openEars(file),
  async room(file) {
    // A drum hit dies away as a clap does, so where it was dropped decides.
    if (place.peek().path === routes.library.path && /\.wav$/i.test(file.name)) addFiles(file);
    else (await import('../rooms/open-room-file')).openRoomFile(file);
  },
  async eq(file) {
    const [{ isEditingEq, openEq }, { HeadphonesSheet }] = await Promise.all([
      import('../headphones/opened-eq'),
      import('../headphones/headphones-sheet'),
    ]);
    await openEq(file);
    if (!isEditingEq()) show((close) => <HeadphonesSheet onClose={close} />);
  },
  playlist: (file) => addFiles(forLibrary(file, 'playlist')),
  music: (file) => addFiles(forLibrary(file, 'music')),
  picture: ({ name }) =>
    refuse(
      name,
      t('This is a picture. If it shows your ear, choose it under “Photograph your ears”.'),
      <Button kind="primary" href={routes.capture()}>
        {t('Photograph your ears')}
      </Button>,
    ),
  empty: ({ name }) => refuse(name, t('This file is empty. If it is in the cloud, download it first.')),
  unknown: ({ name }) =>
    refuse(
      name,
      t(
        'Auricle does not know this kind of file. It opens music, M3U playlists, profiles, backups, measured ears (SOFA or WAV), rooms and headphone EQs.',
      ),
    ),
};

function kindOf(file: File): Promise<FileKind> {
  return fileKindOf(blobBytes(file)).catch((cause) => {
    throw new InputError(
      message('open.notRead', 'This file could not be read. If it is in the cloud, download it first.'),
      { cause },
    );
  });
}

/** Only the library takes several at once. One that cannot be read must not stop the rest. */
async function openSeveral(files: File[]): Promise<void> {
  const taken = await severalForLibrary(files, (file) =>
    kindOf(file).catch((error) => {
      logError('reading one of several files', error);
      return 'unknown';
    }),
  );
  if (taken) return addFiles(...taken);
  throw new InputError(
    message('open.several', 'Only music can be opened many files at a time. Open these one by one.'),
  );
}

/** It never rejects. */
export async function openFiles(files: File[]): Promise<void> {
  const [first] = files;
  try {
    if (files.length > 1) await openSeveral(files);
    else await OPENERS[await kindOf(first)](first);
  } catch (error) {
    refuse(files.length > 1 ? plural(files.length, '{count} file', '{count} files') : first.name, messageOf(error));
  }
}
