/** What the library should get of the files that were opened. */
import type { FileKind } from '../../core/files/file-kind';
import { audioTypeOf } from '../../core/music/track';

/** The library knows a playlist by its name, and takes a file that is called anything if its type says audio. */
export function forLibrary(file: File, kind: FileKind): File {
  if (kind === 'playlist') return /\.m3u8?$/i.test(file.name) ? file : new File([file], `${file.name}.m3u`);
  const isKnown = audioTypeOf(file.name) || /\.(cue|lrc)$/i.test(file.name);
  return kind === 'music' && !isKnown ? new File([file], file.name, { type: 'audio/unknown' }) : file;
}

/** Nothing if none is music or a playlist. The library's report names those that it has no use for. */
export async function severalForLibrary(
  files: File[],
  kindOf: (file: File) => Promise<FileKind>,
): Promise<File[] | undefined> {
  const taken: File[] = [];
  let hasMusic = false;
  for (const file of files) {
    const kind = audioTypeOf(file.name) ? 'music' : await kindOf(file);
    hasMusic ||= kind === 'music' || kind === 'playlist';
    taken.push(forLibrary(file, kind));
  }
  return hasMusic ? taken : undefined;
}
