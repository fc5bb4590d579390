import { useEffect, useRef, useState } from 'preact/hooks';
import { SIDES, type Side } from '../../core/geometry/direction';
import { SAMPLE_CARD_CORNERS, SAMPLE_SIZE_PIXELS, SAMPLE_TRACE } from '../../core/trace/sample-ear';
import { adviceOn, type EarAdvice } from '../../core/vision/aim-at-ear';
import { openCues, playCue } from '../../platform/audio/cues';
import { holdCamera, putCameraAway } from '../../platform/camera/held-camera';
import { photoOfVideo } from '../../platform/camera/photo';
import { type Facing, facesUser } from '../../platform/camera/stream';
import { type Shot, shotsOf } from '../../platform/camera/take-ear';
import { keepScreenOn } from '../../platform/device/wake-lock';
import { draftOfPhoto } from '../../platform/drafts/ear-work';
import { logError } from '../../platform/errors/log';
import { t } from '../../platform/language/words';
import { Busy, Button, Empty, Failure, FileButton, IconButton, Screen, Segmented, useLoaded, useTask } from '../kit';
import { routes } from '../routes/routes';
import { EarInset } from './ear-inset';
import { Lines } from './lines';
import { traceFile } from './sources';
import { Guide } from './step-screen';
import { startTracing } from './steps';

const TIMERS = [0, 3, 10].map((value) => ({
  value,
  label: value ? t('{seconds} s', { seconds: value }) : t('No timer'),
}));
const SWITCH_CAMERA = {
  path: 'M4 12a8 8 0 0 1 14.5-4.6M19 3.5v4h-4M20 12a8 8 0 0 1-14.5 4.6M5 20.5v-4h4m3-6.5a2 2 0 1 0 0 4 2 2 0 0 0 0-4',
};
const OUTLINE = [
  { points: SAMPLE_TRACE.helix },
  { points: SAMPLE_TRACE.concha, isFaint: true },
  { points: [...SAMPLE_CARD_CORNERS, SAMPLE_CARD_CORNERS[0]], isFaint: true },
];

const FAULT_WORDS: Partial<Record<EarAdvice, string>> = {
  covered: t('Something covers the ear. Move it aside.'),
  dark: t('It is too dark. Find more light.'),
  small: t('The ear looks small. Come closer.'),
  blurred: t('The picture is blurred. Hold still.'),
};

/** Seconds left, or undefined while it is not running. It ticks aloud, for someone who faces away. */
function useCountdown(onZero: () => void) {
  const [secondsLeft, setSecondsLeft] = useState<number>();
  useEffect(() => {
    if (secondsLeft === undefined) return;
    if (secondsLeft === 0) {
      setSecondsLeft(undefined);
      return onZero();
    }
    playCue('tick', { octavesUp: secondsLeft === 1 ? 1 : 0 });
    const timer = setTimeout(() => setSecondsLeft(secondsLeft - 1), 1000);
    return () => clearTimeout(timer);
  }, [secondsLeft]);
  return [secondsLeft, setSecondsLeft] as const;
}

export function CameraStep({ side }: { side: Side }) {
  const [facing, setFacing] = useState<Facing>('environment');
  const [timerSeconds, setTimerSeconds] = useState(0);
  const [isLive, setIsLive] = useState(false);
  const [isHidden, setIsHidden] = useState(false);
  const [shot, setShot] = useState<Shot>();
  const video = useRef<HTMLVideoElement>(null);
  const cues = useRef<AbortController | undefined>(undefined);
  const camera = useLoaded(async () => (isHidden ? putCameraAway() : holdCamera(facing)), [facing, isHidden]);
  const { busy, error, run } = useTask();
  const stream = camera.value ?? undefined;
  const isMirrored = Boolean(stream && facesUser(stream));

  const [secondsLeft, setSecondsLeft] = useCountdown(() => {
    void run(async () => {
      const draft = await draftOfPhoto(side, photoOfVideo(video.current as HTMLVideoElement));
      playCue('done');
      await startTracing([draft], { replace: true });
    });
  });

  useEffect(
    () => () => {
      putCameraAway();
      cues.current?.abort();
    },
    [],
  );
  useEffect(() => {
    if (!stream || !video.current) return;
    setIsLive(false);
    video.current.srcObject = stream;
    // Unplugged, or taken by another app: opening it again either works or says why not.
    const [track] = stream.getVideoTracks();
    track.addEventListener('ended', camera.retry);
    return () => track.removeEventListener('ended', camera.retry);
  }, [stream]);

  useEffect(() => {
    const onVisibility = () => {
      setIsHidden(document.hidden);
      setSecondsLeft(undefined);
    };
    document.addEventListener('visibilitychange', onVisibility);
    return () => document.removeEventListener('visibilitychange', onVisibility);
  }, []);
  useEffect(() => {
    if (!isLive || !stream) return;
    const stopper = new AbortController();
    async function advise() {
      for await (const next of shotsOf(video.current as HTMLVideoElement, true, stopper.signal)) setShot(next);
    }
    // The advice is a help, and the photo can be taken without it.
    advise().catch((error) => {
      if (!stopper.signal.aborted) logError('advising on the photo', error);
      setShot(undefined);
    });
    return () => stopper.abort();
  }, [isLive, stream]);

  function pressShutter() {
    if (timerSeconds > 0 && !cues.current) {
      cues.current = new AbortController();
      keepScreenOn(cues.current.signal);
      openCues(cues.current.signal);
    }
    setSecondsLeft(secondsLeft ? undefined : timerSeconds);
  }

  function switchCamera() {
    setSecondsLeft(undefined);
    setFacing(facing === 'user' ? 'environment' : 'user');
    // Nobody can see the button while their ear faces it.
    setTimerSeconds(facing === 'user' ? 0 : 3);
  }

  const title = side === 'left' ? t('Photograph your left ear') : t('Photograph your right ear');
  const fileProps = {
    accept: 'image/*',
    onFiles: ([file]: File[]) => run(() => traceFile(side, file, { replace: true })),
  };
  if (camera.error) {
    const actions = (
      <>
        <Button onClick={camera.retry}>{t('Try again')}</Button>
        <FileButton kind="primary" busy={busy} {...fileProps}>
          {t('Choose a photo')}
        </FileButton>
      </>
    );
    return (
      <Screen title={title} back={routes.ear()} actions={actions}>
        <Empty icon="camera" title={t('No picture from the camera')}>
          <p role="alert">
            {camera.error} {t('You can also choose a photo that you already have.')}
          </p>
        </Empty>
        <Failure error={error} />
      </Screen>
    );
  }

  const advice = shot ? adviceOn(shot, [...SIDES], true) : 'noEar';
  const viewfinder = (
    <div class="ear-viewer ear-viewfinder">
      <video ref={video} autoplay muted playsInline data-mirrored={isMirrored} onPlaying={() => setIsLive(true)} />
      <svg
        viewBox={`0 100 ${SAMPLE_SIZE_PIXELS} 1300`}
        data-mirrored={isMirrored !== (side === 'right')}
        aria-hidden="true"
      >
        {isLive && !shot?.ear && <Lines lines={OUTLINE} />}
      </svg>
      <EarInset shot={shot} isMirrored={isMirrored} />
      {isLive ? (
        <span class="ear-countdown" role="timer" aria-live="assertive">
          {secondsLeft || ''}
        </span>
      ) : (
        <Busy label={t('Starting the camera…')} />
      )}
    </div>
  );
  const actions = (
    <>
      <FileButton kind="quiet" class="button-icon" icon="image" aria-label={t('Choose a photo')} {...fileProps} />
      <Button kind="primary" busy={busy} disabled={!isLive || camera.busy} onClick={pressShutter}>
        {secondsLeft ? t('Stop the timer') : t('Take the photo')}
      </Button>
      <IconButton
        icon={SWITCH_CAMERA}
        label={facing === 'user' ? t('Use the rear camera') : t('Use the front camera')}
        onClick={switchCamera}
      />
    </>
  );
  return (
    <Screen title={title} back={routes.ear()} fill figure={viewfinder} actions={actions}>
      <Guide side={side} framing="card" fault={error} warning={FAULT_WORDS[advice]}>
        <strong>
          {advice === 'steady'
            ? t('The ear and the card both show.')
            : advice === 'card'
              ? t('The ear shows well.')
              : t('Aim straight at the ear.')}
        </strong>{' '}
        {advice !== 'steady' && t('Hold a travel or shop card on the cheek, blank side out.')}
      </Guide>
      <Segmented label={t('Self-timer')} hideLabel value={timerSeconds} options={TIMERS} onChange={setTimerSeconds} />
    </Screen>
  );
}
