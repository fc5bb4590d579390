import { useEffect, useRef, useState } from 'preact/hooks';
import type { Side } from '../../core/geometry/direction';
import type { Guidance } from '../../core/vision/turn-guide';
import { playCue } from '../../platform/audio/cues';
import { say } from '../../platform/audio/speech';
import { facesUser } from '../../platform/camera/stream';
import { type Shot, type TakenEar, takeEar } from '../../platform/camera/take-ear';
import { showStream } from '../../platform/camera/video-frames';
import { t } from '../../platform/language/words';
import { loadFaceReader, type ReadFace } from '../../platform/workers/face';
import { Button, messageOf, Notice, Progress, Screen } from '../kit';
import { EarInset } from '../trace/ear-inset';
import { coach } from './coach';
import { TurnFigure } from './turn-figure';
import { wordsFor } from './words';

interface Props {
  stream: MediaStream;
  wanted: Side[];
  wantsCard: boolean;
  /** Set if the turn goes by the clock: the reason, or nothing if the listener chose it. */
  timer?: { reason: string };
  onTimer(reason: string): void;
  onTaken(ear: TakenEar): void;
  onSkip(side: Side): void;
  onFailed(message: string): void;
  onBack(): void;
}

export function Live({ stream, wanted, wantsCard, timer, onTimer, onTaken, onSkip, onFailed, onBack }: Props) {
  const video = useRef<HTMLVideoElement>(null);
  const [guidance, setGuidance] = useState<Guidance>();
  const [shot, setShot] = useState<Shot>();

  useEffect(() => {
    const stopper = new AbortController();
    const { signal } = stopper;
    // Without the model there is still a way to go on.
    function fallBack(error: unknown): never {
      if (!signal.aborted) onTimer(messageOf(error));
      stopper.abort();
      throw error;
    }
    async function capture(element: HTMLVideoElement) {
      if (element.srcObject !== stream) await showStream(element, stream);
      const reader = timer ? undefined : await loadFaceReader().catch(fallBack);
      const readFace: ReadFace | undefined = reader && ((frame) => reader(frame).catch(fallBack));
      const sound = coach();
      function onGuidance(next: Guidance, timeMs: number) {
        setGuidance(next);
        sound(next, timeMs);
      }
      const ear = await takeEar({ video: element, wanted, wantsCard, readFace, onGuidance, onShot: setShot, signal });
      playCue('done');
      say(wanted.length > 1 ? t('Got it. Now the other ear.') : t('Got it. You can look now.'));
      onTaken(ear);
    }
    setGuidance(undefined);
    setShot(undefined);
    capture(video.current as HTMLVideoElement).catch((error) => signal.aborted || onFailed(messageOf(error)));
    return () => stopper.abort();
  }, [stream, wanted, timer]);

  const side = guidance?.side ?? wanted[0];
  const isAimed = guidance !== undefined && (guidance.phase !== 'aim' || guidance.advice === 'hold');
  return (
    <Screen
      title={side === 'left' ? t('Left ear') : t('Right ear')}
      back={onBack}
      fill
      figure={
        <div class="capture-view" data-aimed={isAimed} data-phase={guidance?.phase}>
          <video
            ref={video}
            data-mirrored={facesUser(stream)}
            muted
            playsInline
            aria-label={t('What the camera sees')}
          />
          <div class="capture-oval" />
          {guidance?.phase !== 'aim' && <EarInset shot={shot} isMirrored={facesUser(stream)} />}
          <div class="capture-dial">
            <TurnFigure side={side} progress={guidance?.progress ?? 0} />
          </div>
        </div>
      }
      actions={
        <>
          {!timer && (
            <Button icon="clock" onClick={() => onTimer('')}>
              {t('Use a timer')}
            </Button>
          )}
          <Button onClick={() => onSkip(side)}>{t('Skip this ear')}</Button>
        </>
      }
    >
      <div class="capture-words">
        {guidance ? (
          <p>{wordsFor(guidance)}</p>
        ) : (
          <Progress label={timer ? t('Starting the camera') : t('Getting the face model ready')} />
        )}
      </div>
      {timer?.reason && (
        <Notice>
          {timer.reason} {t('A timer guides you instead.')}
        </Notice>
      )}
    </Screen>
  );
}
