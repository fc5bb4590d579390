import { useEffect, useRef, useState } from 'preact/hooks';
import { t } from '../../platform/language/words';
import { pauseMusic } from '../../platform/player/player';
import type { DeviceKind } from '../../platform/sensors/devices/kinds';
import { type LessonStep, learnAxes, learnMounting } from '../../platform/sensors/nod-lesson';
import { startTracking, stopTracking } from '../../platform/sensors/tracker';
import { changeTracking, trackingSettings, untaughtSource } from '../../platform/sensors/tracking-sources';
import { Busy, Button, Notice, Sheet, toast, useTask } from '../kit';
import { DeviceOptions } from './device-options';
import { SourcePicture } from './source-pictures';

type Pupil = 'phone' | 'osc' | DeviceKind;

const PROMPTS: Record<LessonStep, string> = {
  connecting: t('Waiting for the tracker'),
  'putting on': t('Put the phone on your headband'),
  settle: t('Look ahead and hold still'),
  nod: t('Nod down and back'),
  turn: t('Turn well to your left, and stay there'),
  'nod again': t('Nod again, still turned'),
  return: t('Look ahead again'),
};

const PHONE_STEPS = [
  t('Tap Start, then fix the phone firmly to your headband, any way round.'),
  t('Look ahead and hold still until you hear a tone.'),
  t('Nod down and back, twice. Three rising notes mean it has worked.'),
];

const TRACKER_STEPS = [
  t('Put the tracker on, any way round. Press Start, and choose it if the browser asks.'),
  t('Look ahead and hold still. A tone asks for each move.'),
  t('Nod down and back. Turn well to your left. Nod again there, then look ahead.'),
];

export function NodSheet({ pupil, onClose }: { pupil: Pupil; onClose(): void }) {
  const [step, setStep] = useState<LessonStep>('putting on');
  const lesson = useTask();
  const closed = useRef(new AbortController());
  useEffect(() => () => closed.current.abort(), []);
  const isPhone = pupil === 'phone';

  async function learn() {
    pauseMusic();
    stopTracking();
    const { signal } = closed.current;
    if (isPhone) {
      const mounting = await learnMounting(setStep, signal);
      if (!mounting) return;
      changeTracking({ mounting });
    } else {
      const taught = await learnAxes(untaughtSource(pupil), setStep, signal);
      if (!taught) return;
      const axes = { ...trackingSettings.value.axes, [pupil]: taught };
      changeTracking(pupil === 'osc' ? { axes, reversedAngles: [] } : { axes });
    }
    startTracking();
    toast(
      isPhone
        ? t('Auricle knows how the phone sits, and is following your head.')
        : t('Auricle knows how the tracker sits, and is following your head.'),
    );
    onClose();
  }

  const start = (
    <Button kind="primary" busy={lesson.busy} onClick={() => lesson.run(learn)}>
      {lesson.error ? t('Try again') : t('Start')}
    </Button>
  );
  return (
    <Sheet
      open
      title={isPhone ? t('Teach it with a nod') : t('Teach it a nod and a turn')}
      onClose={onClose}
      actions={start}
    >
      {isPhone || pupil === 'osc' || lesson.busy ? (
        <div class="tracking-lesson">
          <SourcePicture sourceName={isPhone ? 'headband' : pupil === 'osc' ? 'osc' : 'device'} />
        </div>
      ) : (
        <DeviceOptions />
      )}
      {lesson.busy ? (
        <Busy label={isPhone && step === 'nod' ? t('Now nod, twice') : PROMPTS[step]} />
      ) : (
        <ol class="tracking-steps">
          {(isPhone ? PHONE_STEPS : TRACKER_STEPS).map((text) => (
            <li key={text}>{text}</li>
          ))}
        </ol>
      )}
      {lesson.error && <Notice tone="error">{lesson.error}</Notice>}
    </Sheet>
  );
}
