import type { ExportFormat } from '../../core/measured/export';
import { t } from '../../platform/language/words';

export interface Kind {
  value: ExportFormat | 'track';
  /** What the listener gets. The detail names the format. */
  label: string;
  detail: string;
  steps: string[];
}

const HESUVI_FOLDER = 'EqualizerAPO\\config\\HeSuVi\\hrir';

export const KINDS: Kind[] = [
  {
    value: 'track',
    label: t('A song, for any player'),
    detail: t('A WAV file with your ears built in'),
    steps: [t('Play it on headphones, with the player’s own spatial sound turned off.')],
  },
  {
    value: 'true-stereo',
    label: t('Music apps on Android'),
    detail: t('Two loudspeakers, with JamesDSP'),
    steps: [
      t('In JamesDSP, turn on Convolver, tap Impulse response and import the file.'),
      t('Turn off its crossfeed, stereo widening and reverberation.'),
    ],
  },
  {
    value: 'hesuvi',
    label: t('Films and games on a PC'),
    detail: t('Surround, with HeSuVi or PipeWire'),
    steps: [
      t('Choose the sample rate that your sound card runs at.'),
      t('Copy the file into {folder}, or for 44.1 kHz into the folder 44 inside it.', { folder: HESUVI_FOLDER }),
      t('Open HeSuVi and pick it on the Virtualization tab.'),
    ],
  },
  {
    value: 'sofa',
    label: t('Studio tools'),
    detail: t('A SOFA file of every direction'),
    steps: [
      t('Copy the file to your computer.'),
      t('Choose it wherever a program asks for an HRTF or a SOFA file: mpv, PipeWire or a plug-in.'),
      t('With ffmpeg: {command}', { command: 'ffmpeg -i music.flac -af sofalizer=sofa=FILE.sofa out.flac' }),
    ],
  },
];
