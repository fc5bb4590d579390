import { useRef } from 'preact/hooks';
import type { Side } from '../../core/geometry/direction';
import { hasTrace } from '../../core/profile/profile';
import { decodePhoto, photoOfDrawing } from '../../platform/camera/photo';
import { draftOfPhoto } from '../../platform/drafts/ear-work';
import { t } from '../../platform/language/words';
import { activeProfile } from '../../platform/storage/profiles';
import { Busy, Failure, List, Row, useTask } from '../kit';
import { routes } from '../routes/routes';
import { drawingUrl } from './drawn-ear';
import { goToStep, startTracing } from './steps';

export async function traceFile(side: Side, file: File, options?: { replace: boolean }): Promise<void> {
  await startTracing([await draftOfPhoto(side, await decodePhoto(file))], options);
}

async function traceDrawing(side: Side): Promise<void> {
  const photo = await photoOfDrawing(drawingUrl);
  await startTracing([await draftOfPhoto(side, photo, { isDrawing: true, mirrored: side === 'right' })]);
}

/** The ways to get a picture of an ear. */
export function Sources({ side, title }: { side: Side; title?: string }) {
  const { busy, error, run } = useTask();
  const hasAny = hasTrace(activeProfile.value.profile.ears);
  const input = useRef<HTMLInputElement>(null);

  function take({ currentTarget }: { currentTarget: HTMLInputElement }) {
    const file = currentTarget.files?.[0];
    currentTarget.value = '';
    if (file) void run(() => traceFile(side, file));
  }

  if (busy) return <Busy label={t('Opening the picture…')} />;
  return (
    <>
      <Failure error={error} />
      <List title={title}>
        <Row icon="head" title={t('By myself, guided')} href={hasAny ? routes.capture({ side }) : routes.capture()} />
        <Row
          icon="camera"
          title={t('With the camera')}
          detail={t('A friend, or a timer')}
          onClick={() => goToStep('camera')}
        />
        <Row icon="image" title={t('Choose a photo')} onClick={() => input.current?.click()} />
        <Row icon="ear" title={t('Practise on a drawn ear')} onClick={() => run(() => traceDrawing(side))} />
      </List>
      <input ref={input} type="file" accept="image/*" hidden onChange={take} />
    </>
  );
}
