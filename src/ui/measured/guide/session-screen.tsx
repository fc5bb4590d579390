import { useEffect, useState } from 'preact/hooks';
import type { Spherical } from '../../../core/geometry/direction';
import { headShadowOf } from '../../../core/recording/head-shadow';
import { postureFor, turnText } from '../../../core/recording/posture';
import { newSession, plannedFor, type Session } from '../../../core/recording/session';
import { TAKE_COUNTS } from '../../../core/recording/take-plan';
import { localVoice } from '../../../platform/audio/speech';
import { quirks } from '../../../platform/device/quirks';
import { openSession } from '../../../platform/drafts/measuring';
import { type OpenDraft, OvertakenError } from '../../../platform/drafts/open-draft';
import { plural, t, worded } from '../../../platform/language/words';
import { activeProfile } from '../../../platform/storage/profiles';
import { planFor } from '../../../platform/workers/recording';
import {
  ask,
  Busy,
  Button,
  Failure,
  messageOf,
  Notice,
  offerUndo,
  orToast,
  rich,
  Screen,
  Segmented,
  toast,
  useLoaded,
  useTask,
} from '../../kit';
import { place } from '../../routes/router';
import { routes } from '../../routes/routes';
import { CheckStep } from './check-step';
import { Finished, type Kept, keepTakes } from './finished';
import { PosturePicture, SeatingPicture } from './pictures';
import { TakesStep } from './takes-step';
import { useRig } from './use-rig';
import { EAR_CHOICES, HeadNotice, ROOM_ADVICE, SeatingSteps } from './words';

const TITLE = t('Get ready');

function SessionSteps({ draft, plan }: { draft: OpenDraft<Session>; plan: Spherical[] }) {
  const [isPair] = useState(place.peek().path === routes.measurePair.path);
  const [blank, setBlank] = useState(newSession(isPair ? undefined : 'left'));
  const stored = draft.current.value;
  const session = stored && isPair === !stored.ear ? stored : blank;
  const [isSeated, setIsSeated] = useState(false);
  const [kept, setKept] = useState<Kept>();
  const saving = useTask();
  const { ear, takes } = session;
  const control = useRig('loudspeaker', ear);

  /** A full disk costs only the chance to reload, but the sweeps stop if another tab has gone further. */
  async function change(next: Session) {
    await draft.keep(next).catch((error) => {
      if (error instanceof OvertakenError) throw error;
      toast(messageOf(error));
    });
  }

  function reseat(next = session) {
    control.close();
    setIsSeated(false);
    if (next !== session) orToast(change(next));
  }

  async function startOver(side = ear) {
    setBlank(newSession(side));
    const undo = await draft.keep(undefined);
    if (stored?.takes.length)
      offerUndo(plural(stored.takes.length, 'Discarded {count} direction.', 'Discarded {count} directions.'), undo);
  }

  async function seat() {
    if (stored?.takes.length && stored !== session) {
      const text = stored.ear
        ? plural(
            stored.takes.length,
            'You have measured {count} direction with one microphone, and not finished.',
            'You have measured {count} directions with one microphone, and not finished.',
          )
        : plural(
            stored.takes.length,
            'You have measured {count} direction with a pair of microphones, and not finished.',
            'You have measured {count} directions with a pair of microphones, and not finished.',
          );
      if (!(await ask(t('Start a new measurement?'), text, t('Discard them')))) return;
      await startOver();
    }
    setIsSeated(true);
  }

  const finish = () =>
    saving.run(async () => {
      const saved = await keepTakes(takes, draft);
      setKept(saved && { ...saved, room: session.room });
      if (saved) control.close();
    });

  if (kept) return <Finished {...kept} />;
  if (control.rig) {
    const props = { rig: control.rig, plan, session, saving };
    return <TakesStep {...props} onSession={change} onOtherEar={reseat} onFinish={finish} onBack={control.close} />;
  }
  if (isSeated) {
    const posture = postureFor(plannedFor(ear, { azimuthDeg: 90, elevationDeg: 0 }));
    const figure = <PosturePicture posture={posture} ear={ear} isSounding={control.isChecking} />;
    return (
      <CheckStep control={control} back={() => reseat()} step={[2, 3]} figure={figure}>
        <p class="guide-order">{worded(turnText(posture))}</p>
        <p class="muted">
          {rich(
            t(
              '<b>Take any headphones off</b>, and set the volume to about half. The sweeps start quietly, and rise only as far as they must.',
            ),
            { b: (text) => <strong>{text}</strong> },
          )}
        </p>
      </CheckStep>
    );
  }

  const resumed = takes.length > 0 && (
    <Notice
      title={plural(takes.length, '{count} direction measured so far', '{count} directions measured so far')}
      actions={
        <>
          {takes.length >= TAKE_COUNTS.useful && (
            <Button small busy={saving.busy} onClick={finish}>
              {t('Finish with these')}
            </Button>
          )}
          <Button small kind="quiet" onClick={() => orToast(startOver())}>
            {t('Start over')}
          </Button>
        </>
      }
    >
      {session.done === 0
        ? ear === 'left'
          ? t('Now move the microphone to your left ear.')
          : t('Now move the microphone to your right ear.')
        : t('Start over if a microphone has moved since.')}
    </Notice>
  );
  return (
    <Screen
      title={TITLE}
      back={routes.measure()}
      step={[1, 3]}
      figure={<SeatingPicture />}
      actions={
        <Button kind="primary" onClick={() => orToast(seat())}>
          {ear ? t('The microphone is in') : t('The microphones are in')}
        </Button>
      }
    >
      <Failure error={saving.error} />
      {resumed}
      <HeadNotice shadow={headShadowOf(takes)} />
      {ear && !resumed && (
        <Segmented
          label={t('The ear with the microphone')}
          hideLabel
          value={ear}
          options={EAR_CHOICES.slice(1)}
          onChange={(side) => orToast(startOver(side))}
        />
      )}
      <SeatingSteps />
      <p class="muted">{ROOM_ADVICE}</p>
      {ear && (
        <p class="muted">
          {rich(
            quirks().isIos
              ? t(
                  'The phone can be the loudspeaker, on a long lead. If plugging in silences it, use <a>a recorder</a>.',
                )
              : t(
                  'The phone can be the loudspeaker, on a long lead. If plugging in silences it, use a Bluetooth loudspeaker or <a>a recorder</a>.',
                ),
            { a: (text) => <a href={routes.recorder()}>{text}</a> },
          )}
        </p>
      )}
    </Screen>
  );
}

export default function SessionScreen() {
  const { id } = activeProfile.value;
  useEffect(() => void localVoice(), []);
  const { value, error, retry } = useLoaded(async () => {
    const [draft, plan] = await Promise.all([openSession(id), planFor(TAKE_COUNTS.most)]);
    return { draft, plan };
  }, [id]);
  if (value?.draft.profileId === id) return <SessionSteps key={id + place.value.path} {...value} />;
  return (
    <Screen title={TITLE} back={routes.measure()} actions={error && <Button onClick={retry}>{t('Try again')}</Button>}>
      {error ? <Notice tone="error">{error}</Notice> : <Busy label={t('Choosing directions…')} />}
    </Screen>
  );
}
