/** What an import did. Every file that was chosen is either used or named here. */

export interface Remark {
  name: string;
  text: string;
}

export interface ImportReport {
  addedIds: string[];
  /** Were in the library already. */
  knownIds: string[];
  playlists: { id: string; lackingCount: number }[];
  lyricsCount: number;
  /** Could not be used. */
  skipped: { name: string; error: unknown }[];
  /** Were used, but not in full. */
  warnings: Remark[];
  /** Were not needed, such as a ripper's log. */
  unused: Remark[];
}

export const emptyReport = (): ImportReport => ({
  addedIds: [],
  knownIds: [],
  playlists: [],
  lyricsCount: 0,
  skipped: [],
  warnings: [],
  unused: [],
});

/** What became of one file. With nothing in it, the file was simply used. */
export interface Outcome {
  warning?: string;
  /** Why it was not needed. */
  unused?: string;
}
