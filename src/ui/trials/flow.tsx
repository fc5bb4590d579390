/** What the walkthrough and the tests share while they run: quiet, a level, and a frame with undo and pause. */

import { type ComponentChildren, type ComponentProps, createContext } from 'preact';
import { useContext, useEffect, useLayoutEffect } from 'preact/hooks';
import { numberBetween } from '../../core/formats/json';
import { TEST_LEVEL_DB } from '../../core/walkthrough/sounds';
import { engine } from '../../platform/audio/engine';
import { pauseLearntCorrection } from '../../platform/audio/headphones';
import { startSound } from '../../platform/audio/sound';
import { setTestLevel } from '../../platform/audio/stimulus-player';
import { keepScreenOn } from '../../platform/device/wake-lock';
import { OvertakenError } from '../../platform/drafts/open-draft';
import { logged } from '../../platform/errors/log';
import { t } from '../../platform/language/words';
import { isPaused } from '../../platform/player/now-playing';
import { pauseMusic } from '../../platform/player/player';
import { defineSetting } from '../../platform/storage/settings';
import { Button, Failure, IconButton, messageOf, Screen, toast } from '../kit';
import { useHoldUpdates } from '../kit/updates';
import { type Href, routes } from '../routes/routes';
import type { Sound } from './use-sound';
import { VolumeNotice } from './volume-notice';
import './trials.css';

export const testLevel = defineSetting(
  'test-level',
  numberBetween(TEST_LEVEL_DB.quietest, TEST_LEVEL_DB.loudest),
  TEST_LEVEL_DB.first,
);

export const newSeed = () => crypto.getRandomValues(new Int32Array(1))[0];

let screenHold: AbortController | undefined;

function releaseScreen(): void {
  screenHold?.abort();
  screenHold = undefined;
}

function holdScreen(): void {
  if (screenHold) return;
  screenHold = new AbortController();
  keepScreenOn(screenHold.signal);
  // The listener may leave before a flow has opened.
  addEventListener('hashchange', releaseScreen, { signal: screenHold.signal });
}

/**
 * Call it inside the tap that starts a flow: phones allow sound, and keeping the screen on, only then. A failure shows
 * at the first sound.
 */
export function wakeSound(): void {
  holdScreen();
  pauseMusic();
  startSound().catch(logged('starting the sound'));
}

let hasWarned = false;

/** A flow goes on when its draft cannot be stored. */
export function warnUnsaved(error: unknown): void {
  if (error instanceof OvertakenError) toast(messageOf(error));
  else if (!hasWarned) {
    toast(`${t('Your answers will be lost if you close Auricle.')} ${messageOf(error)}`);
    hasWarned = true;
  }
}

interface Controls {
  back?: Href | (() => void);
  balanceDb: number;
  /** For trials that judge the ears alone, or from which the correction is learnt. */
  withoutLearntCorrection?: boolean;
  pause?(): void;
  undo?(): void;
}

const ControlsContext = createContext<Controls>({ balanceDb: 0 });

export function Flow({ children, ...controls }: Controls & { children: ComponentChildren }) {
  useHoldUpdates();
  useEffect(() => {
    holdScreen();
    return releaseScreen;
  }, []);
  // Bluetooth headphones swallow the first moment after a rest.
  useEffect(() => engine.keepAwake(), []);
  const { withoutLearntCorrection } = controls;
  useLayoutEffect(() => (withoutLearntCorrection ? pauseLearntCorrection() : undefined), [withoutLearntCorrection]);
  // A button on the headphones can start the music again at any time.
  const isMusicOn = !isPaused.value;
  useEffect(() => {
    if (isMusicOn) pauseMusic();
  }, [isMusicOn]);
  useEffect(() => {
    const pauseIfHidden = () => document.hidden && controls.pause?.();
    document.addEventListener('visibilitychange', pauseIfHidden);
    return () => document.removeEventListener('visibilitychange', pauseIfHidden);
  }, [controls.pause]);
  return <ControlsContext value={controls}>{children}</ControlsContext>;
}

interface FlowScreenProps
  extends Pick<ComponentProps<typeof Screen>, 'title' | 'lead' | 'figure' | 'actions' | 'children'> {
  sound?: Sound;
  /** In place of the flow's, while the listener adjusts it. */
  balanceDb?: number;
  /** In place of the flow's, while an answer is half given. */
  undo?(): void;
}

export function FlowScreen({ sound, balanceDb, undo, actions, children, ...rest }: FlowScreenProps) {
  const flow = useContext(ControlsContext);
  const [levelDb, earsDb] = [testLevel.value, balanceDb ?? flow.balanceDb];
  useEffect(() => setTestLevel(levelDb, earsDb), [levelDb, earsDb]);
  return (
    <Screen
      {...rest}
      back={flow.back ?? routes.home()}
      tools={flow.pause && <IconButton icon="pause" label={t('Pause')} onClick={flow.pause} />}
      actions={
        <>
          {flow.undo && <IconButton icon="undo" label={t('Undo')} kind="secondary" onClick={undo ?? flow.undo} />}
          {actions}
        </>
      }
    >
      {sound?.error !== undefined && (
        <Failure title={t('The sound did not play')} error={messageOf(sound.error)} retry={sound.replay} />
      )}
      {sound && <VolumeNotice />}
      {children}
    </Screen>
  );
}

export function ReplayButton({ sound }: { sound: Sound }) {
  return (
    <Button icon="replay" onClick={sound.replay}>
      {t('Replay')}
    </Button>
  );
}

/** Counts only once its sound has begun. It is never `disabled`, which would drop the focus at every trial. */
export function AnswerButton({
  sound,
  onAnswer,
  ...rest
}: ComponentProps<typeof Button> & { sound: Sound; onAnswer(): void }) {
  return <Button {...rest} aria-disabled={!sound.hasBegun} onClick={() => sound.hasBegun && onAnswer()} />;
}

/** A bead for each trial. */
export function Beads({
  index,
  count,
  isSeries,
  note,
}: {
  index: number;
  count: number;
  isSeries?: boolean;
  note?: string;
}) {
  const place = isSeries
    ? t('Series {number} of {total}', { number: index + 1, total: count })
    : t('Sound {number} of {total}', { number: index + 1, total: count });
  return (
    <div class="listen-progress">
      <div class="listen-beads" role="progressbar" aria-label={place} aria-valuenow={index} aria-valuemax={count}>
        {Array.from({ length: count }, (_, bead) => (
          <span key={bead} class={bead < index ? 'is-done' : bead === index ? 'is-now' : undefined} />
        ))}
      </div>
      <p class="small muted">
        <span>{note}</span>
        <span class="numeric" aria-hidden="true">
          {index + 1}/{count}
        </span>
      </p>
    </div>
  );
}
