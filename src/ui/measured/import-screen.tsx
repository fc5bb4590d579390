import { signal } from '@preact/signals';
import { useLayoutEffect, useState } from 'preact/hooks';
import { message } from '../../core/formats/message';
import { evenVectors, sphericalFromVector } from '../../core/geometry/direction';
import { HRIR_FILE_LIMIT_BYTES } from '../../core/measured/hrir-set';
import { t } from '../../platform/language/words';
import { type Imported, importInWorker } from '../../platform/workers/sofa';
import { Button, List, Notice, OpenFileButton, Progress, Row, readFile, Screen } from '../kit';
import { navigate } from '../routes/router';
import { routes } from '../routes/routes';
import { DirectionMap } from './direction-map';
import { ImportedEars } from './imported-ears';
import { useJob } from './use-job';

const EXAMPLE = evenVectors(160, -0.7).map(sphericalFromVector);

const opened = signal<File>();

export function openEars(file: File): void {
  opened.value = file;
  navigate(routes.import());
}

export default function ImportScreen() {
  const job = useJob<Imported>();
  const [fileName, setFileName] = useState('');

  const file = opened.value;
  useLayoutEffect(() => {
    if (!file) return;
    opened.value = undefined;
    setFileName(file.name);
    job.start(async (control) =>
      importInWorker(await readFile(file, message('what.file', 'The file'), HRIR_FILE_LIMIT_BYTES), control),
    );
  }, [file]);

  if (job.result) return <ImportedEars imported={job.result} fileName={fileName} onDiscard={job.reset} />;
  return (
    <Screen
      title={t('Import measured ears')}
      back={routes.profiles()}
      figure={
        <DirectionMap
          faint
          compact={Boolean(job.error)}
          directions={EXAMPLE}
          label={t('Loudspeaker positions all around a head')}
        />
      }
      actions={job.busy ? <Button onClick={job.reset}>{t('Cancel')}</Button> : <OpenFileButton isMain />}
    >
      {job.busy && <Progress label={t('Reading {name}…', { name: fileName })} value={job.share} />}
      {job.error && (
        <Notice tone="error" title={t('{name} was not imported', { name: fileName })}>
          {job.error}
        </Notice>
      )}
      <p class="muted">
        {t(
          'Play through ears that were measured with microphones, yours or anyone’s. Auricle reads a SOFA file, or a WAV from Impulcifer or HeSuVi, and fills in the directions that it lacks. The file stays on this device.',
        )}
      </p>
      <List>
        <Row
          icon="target"
          title={t('Measure your own')}
          detail={t('Ten minutes with a small microphone')}
          href={routes.measure()}
        />
      </List>
    </Screen>
  );
}
