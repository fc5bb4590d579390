/** The checks that need a person. "Yes" always means that it works. */
import { type Message, message } from '../../core/formats/message';
import { startSound } from '../../platform/audio/sound';
import { quirks } from '../../platform/device/quirks';
import { t } from '../../platform/language/words';
import { playMusic } from '../../platform/player/player';
import { playLeftOnly } from '../../platform/self-check/sound-checks';
import { type IconSource, saveFile } from '../kit';

export interface Question {
  /** A message, since the copied report gives it in English. */
  name: Message;
  icon: IconSource;
  task: string;
  question: string;
  action: { label: string; run(): unknown };
}

const PLAY_MUSIC = { label: t('Play music'), run: playMusic };

export function questionsHere(): Question[] {
  const { isIos, isAndroid } = quirks();
  const questions: (Question | false)[] = [
    {
      name: message('question.leftAndRight', 'Left and right'),
      icon: 'headphones',
      task: t('Put on your headphones, and play the sound.'),
      question: t('Is it in your left ear only?'),
      action: { label: t('Play the sound'), run: () => startSound().then(playLeftOnly) },
    },
    isIos && {
      name: message('question.silentMode', 'Silent mode'),
      icon: 'volume',
      task: t('Switch the phone to silent, and play the music.'),
      question: t('Do you still hear it?'),
      action: PLAY_MUSIC,
    },
    (isIos || isAndroid) && {
      name: message('question.lockScreen', 'Lock screen'),
      icon: 'lock',
      task: t('Play the music, lock the phone for ten seconds, and look at the lock screen.'),
      question: t('Did the music go on, with a Pause button on the lock screen?'),
      action: PLAY_MUSIC,
    },
    {
      name: message('question.outsideControls', 'Pause and play from outside'),
      icon: 'pause',
      task: t(
        'Play the music. Pause it from the lock screen, your headphones or a media key. Wait half a minute, and play it the same way.',
      ),
      question: t('Did it stop, and then come back?'),
      action: PLAY_MUSIC,
    },
    {
      name: message('question.savingFile', 'Saving a file'),
      icon: 'download',
      task: t('Save a small test file, as a backup would be saved. Then look for it among your files.'),
      question: t('Is auricle-test.json there?'),
      action: {
        label: t('Save the file'),
        run: () => saveFile(new File(['"You can delete this."'], 'auricle-test.json', { type: 'application/json' })),
      },
    },
  ];
  return questions.filter((question) => question !== false);
}
