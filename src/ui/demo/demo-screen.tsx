import { useEffect, useRef } from 'preact/hooks';
import { mode } from '../../platform/audio/sound';
import { prepareWalk } from '../../platform/audio/walk';
import { t } from '../../platform/language/words';
import { isPaused, player } from '../../platform/player/now-playing';
import { failureText } from '../compare/failure-text';
import { ModeSwitch } from '../compare/mode-switch';
import { Button, Failure, IconButton, Screen, useLoaded } from '../kit';
import { routes } from '../routes/routes';
import { VolumeNotice } from '../trials/volume-notice';
import './demo.css';
import { Figure } from './figure';
import { PAGES } from './pages';
import { failure, goTo, step } from './run';

export { startDemo } from './run';
export { prepareWalk };

export default function DemoScreen() {
  const now = step.value;
  const { picture, heading, text, extra, answers } = PAGES[now];
  const isMusic = now === 'music';
  const question = useRef<HTMLHeadingElement>(null);
  // A failure comes again, and is told, when the sound is wanted.
  useLoaded(prepareWalk, []);
  // The button that was pressed has gone, and a screen reader should say what took its place.
  useEffect(() => {
    if (now !== 'ready') question.current?.focus({ preventScroll: true });
  }, [now]);

  const playOrPause = (
    <IconButton
      icon={isPaused.value ? 'play' : 'pause'}
      label={isPaused.value ? t('Play') : t('Pause')}
      onClick={player.togglePlay}
    />
  );
  return (
    <Screen
      title={t('Hear the effect')}
      back={routes.home()}
      class="demo-screen"
      fill
      tools={isMusic && playOrPause}
      figure={<Figure picture={isMusic && mode.value === 'plain' ? 'inside' : picture} isSounding={!isPaused.value} />}
      actions={answers.map(([label, choose, isMain]) => (
        <Button
          key={now + label}
          kind={isMain ? 'primary' : 'secondary'}
          onClick={typeof choose === 'string' ? () => goTo(choose) : choose}
        >
          {label}
        </Button>
      ))}
    >
      <Failure error={failure.value ?? (isMusic ? failureText.value : undefined)} />
      <VolumeNotice />
      <div class="demo-words">
        {isMusic && <ModeSwitch />}
        <h2 ref={question} tabIndex={-1}>
          {heading}
        </h2>
        {text && <p class="muted">{text}</p>}
        {extra && <div>{extra}</div>}
      </div>
    </Screen>
  );
}
