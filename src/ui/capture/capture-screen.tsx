import { useEffect, useRef, useState } from 'preact/hooks';
import { mean } from '../../core/dsp/numbers';
import { SIDES, type Side } from '../../core/geometry/direction';
import { HEAD_LIMITS_MM } from '../../core/hrtf/head-sizes';
import { inUse } from '../../core/profile/in-use';
import { openCues } from '../../platform/audio/cues';
import { localVoice, say, stopSpeaking } from '../../platform/audio/speech';
import { holdCamera, putCameraAway } from '../../platform/camera/held-camera';
import { decodePhoto } from '../../platform/camera/photo';
import type { TakenEar } from '../../platform/camera/take-ear';
import { keepScreenOn } from '../../platform/device/wake-lock';
import { draftOfPhoto, type Edit, openWork } from '../../platform/drafts/ear-work';
import { t } from '../../platform/language/words';
import { pauseMusic } from '../../platform/player/player';
import { activeProfile, updateProfile } from '../../platform/storage/profiles';
import { Busy, Failure, messageOf, Screen, toast, useTask } from '../kit';
import { place } from '../routes/router';
import { routes } from '../routes/routes';
import { NoEffectNotice } from '../trace/no-effect';
import { startTracing } from '../trace/steps';
import { Intro } from './intro';
import { Live } from './live';
import './capture.css';

interface Round {
  stream: MediaStream;
  /** The ears still to be taken. */
  wanted: Side[];
}

/** Back leads to wherever the capture was started from. */
async function goOnWith(ears: (Edit & { side: Side; photo: ImageData })[]): Promise<void> {
  await openWork(activeProfile.value.id);
  const drafts = await Promise.all(ears.map(({ photo, ...known }) => draftOfPhoto(known.side, photo, known)));
  await startTracing(drafts, { replace: true });
}

async function keepFaceWidth(ears: TakenEar[]): Promise<void> {
  const [leastMm, mostMm] = HEAD_LIMITS_MM.faceWidthMm;
  const widthsMm = ears.flatMap((ear) => ear.faceWidthMm ?? []).filter((mm) => mm >= leastMm && mm <= mostMm);
  if (widthsMm.length === 0) return;
  const faceWidthMm = Math.round(mean(widthsMm));
  await updateProfile(activeProfile.value.id, (profile) => ({ ...profile, head: { ...profile.head, faceWidthMm } }));
}

export default function CaptureScreen() {
  const [round, setRound] = useState<Round>();
  const [hasCard, setHasCard] = useState(true);
  const [timer, setTimer] = useState<{ reason: string }>();
  const [failure, setFailure] = useState<string>();
  const { busy, error, run } = useTask();
  const running = useRef<AbortController>(undefined);
  const taken = useRef<TakenEar[]>([]);
  const askedSide = SIDES.find((side) => side === place.value.query.get('side'));

  /** However the round ends, an ear that was taken goes on to be checked. */
  async function endRound(message?: string) {
    running.current?.abort();
    putCameraAway();
    setRound(undefined);
    setFailure(message);
    if (taken.current.length === 0) return;
    if (message) toast(message);
    await keepFaceWidth(taken.current).catch((refusal) => toast(messageOf(refusal)));
    const ears = taken.current.map(({ side, photo, card }) => ({ side, photo, cardCorners: card?.corners ?? [] }));
    await run(() => goOnWith(ears));
  }

  useEffect(() => {
    localVoice();
    return () => {
      running.current?.abort();
      // The last words, that the listener may look again, are left to finish.
      if (taken.current.length === 0) stopSpeaking();
      putCameraAway();
    };
  }, []);

  function start() {
    running.current?.abort();
    running.current = new AbortController();
    const { signal } = running.current;
    keepScreenOn(signal);
    pauseMusic();
    openCues(signal);
    say(t('Getting ready.'));
    // A hidden page gets no frames, so the turn would be missed.
    const onHidden = () => document.hidden && endRound(t('The camera stopped when you left the app.'));
    setFailure(undefined);
    taken.current = [];
    run(async () => {
      const stream = await holdCamera('user').catch((refusal) => {
        running.current?.abort();
        throw refusal;
      });
      document.addEventListener('visibilitychange', onHidden, { signal });
      setRound({ stream, wanted: askedSide ? [askedSide] : [...SIDES] });
    });
  }

  if (round) {
    const moveOnFrom = (side: Side) => {
      const wanted = round.wanted.filter((other) => other !== side);
      if (wanted.length > 0) setRound({ ...round, wanted });
      else endRound();
    };
    return (
      <Live
        {...round}
        wantsCard={hasCard}
        timer={timer}
        onTimer={(reason) => setTimer({ reason })}
        onTaken={(ear) => {
          taken.current.push(ear);
          moveOnFrom(ear.side);
        }}
        onSkip={moveOnFrom}
        onFailed={endRound}
        onBack={() => {
          stopSpeaking();
          endRound();
        }}
      />
    );
  }
  if (taken.current.length > 0 && !error) return <Busy label={t('Opening…')} />;

  if (!inUse(activeProfile.value.profile).canTrace) {
    return (
      <Screen title={t('Photograph your ears')} back={routes.home()}>
        <NoEffectNotice entry={activeProfile.value} />
      </Screen>
    );
  }

  const choose = (file: File) =>
    run(async () => goOnWith([{ side: askedSide ?? 'left', photo: await decodePhoto(file), isAnySide: !askedSide }]));
  const message = error ?? failure;
  return (
    <Intro side={askedSide} busy={busy} hasCard={hasCard} onHasCard={setHasCard} onStart={start} onFile={choose}>
      <Failure error={message} />
    </Intro>
  );
}
