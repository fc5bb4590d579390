export interface ChosenFile {
  file: File;
  /** Empty for a file that was chosen by itself. */
  folder: string;
}
