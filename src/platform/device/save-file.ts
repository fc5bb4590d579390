/** Hands a file to the listener. No browser says whether a download was kept, so neither does this. */
import { quirks } from './quirks';

/** A browser reads a download some time after the click. */
const DOWNLOAD_LIFE_MS = 60_000;

/** A name that every file system takes. `extension` has no leading dot. */
export function fileNameFor(name: string, extension: string): string {
  const words = name.match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['auricle'];
  return `${[...words.join('-')].slice(0, 60).join('')}.${extension}`;
}

export type SaveOutcome =
  /** The share sheet reported that its target took the file. */
  | 'shared'
  /** A download was asked for. Whether it arrived is unknown. */
  | 'download-asked'
  | 'cancelled'
  /** The last tap is too long ago for the share sheet to open. */
  | 'needs-tap'
  | 'impossible';

function askForDownload(file: File): SaveOutcome {
  if (quirks().losesDownloads) return 'impossible';
  const link = Object.assign(document.createElement('a'), { href: URL.createObjectURL(file), download: file.name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_LIFE_MS);
  return 'download-asked';
}

export function canShare(file: File): boolean {
  return navigator.canShare?.({ files: [file] }) ?? false;
}

/** Downloads the file if the share sheet refuses it, as Android's does for most types. */
export async function offerToShare(file: File): Promise<SaveOutcome> {
  try {
    await navigator.share({ files: [file] });
    return 'shared';
  } catch (error) {
    const { name } = error as Error;
    if (name === 'AbortError') return 'cancelled';
    return name === 'NotAllowedError' && quirks().losesDownloads ? 'needs-tap' : askForDownload(file);
  }
}

export async function offerToSave(file: File): Promise<SaveOutcome> {
  return quirks().losesDownloads && canShare(file) ? offerToShare(file) : askForDownload(file);
}
