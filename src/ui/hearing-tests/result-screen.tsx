import { useState } from 'preact/hooks';
import { historyOf, removeResult } from '../../platform/drafts/hearing-tests';
import { t } from '../../platform/language/words';
import { activeProfile } from '../../platform/storage/profiles';
import { Busy, Button, IconButton, Notice, Screen, Sheet, useLoaded, useTask } from '../kit';
import { goBack } from '../routes/router';
import { routes, type ScreenProps } from '../routes/routes';
import { ABOUT, describeResult, headlineOf } from './about';
import { adviceOf } from './advice';
import { Missing } from './missing';
import { LocalisationResult, ResolutionResult, SwitchingResult } from './results';

export default function ResultScreen({ params }: ScreenProps) {
  const { id, profile } = activeProfile.value;
  const { value: history, error } = useLoaded(() => historyOf(id, params.test), [id, params.test]);
  const [isAsking, setAsking] = useState(false);
  const removing = useTask();
  if (error) return <Missing title={t('Your results could not be read')}>{error}</Missing>;
  if (!history) return <Busy label={t('Reading your result…')} />;
  const index = history.findIndex((result) => result.id === params.id);
  if (index < 0)
    return (
      <Missing title={t('There is no such result')}>{t('It was deleted, or belongs to another profile.')}</Missing>
    );

  const { run } = history[index].data;
  const earlier = history[index - 1]?.data.run;
  const { sentence, next } = adviceOf(run, profile);
  const back = routes.test({ test: run.test });
  const remove = () => removing.run(() => removeResult(params.id).then(() => goBack(back)));
  return (
    <Screen
      title={ABOUT[run.test].title}
      back={back}
      tools={<IconButton icon="trash" label={t('Delete this result')} onClick={() => setAsking(true)} />}
      actions={
        <>
          <Button onClick={() => goBack(back)}>{t('Done')}</Button>
          <Button kind="primary" href={next.href}>
            {next.label}
          </Button>
        </>
      }
    >
      <div class="stack">
        <h2>{sentence}</h2>
        <p>{headlineOf(run)}</p>
        <p class="small muted">
          {profile.name} · {describeResult(history[index])}
        </p>
        {earlier && <p class="small muted">{t('The time before: {result}.', { result: headlineOf(earlier) })}</p>}
      </div>
      {run.test === 'localisation' && (
        <LocalisationResult run={run} earlier={earlier?.test === run.test ? earlier : undefined} />
      )}
      {run.test === 'resolution' && <ResolutionResult run={run} />}
      {run.test === 'switching' && <SwitchingResult run={run} profile={profile} />}
      <p class="small muted">{t('The study: {paper}.', { paper: ABOUT[run.test].paper })}</p>
      <Sheet
        open={isAsking}
        title={t('Delete this result?')}
        onClose={() => setAsking(false)}
        actions={
          <Button kind="danger" busy={removing.busy} onClick={remove}>
            {t('Delete')}
          </Button>
        }
      >
        {removing.error ? <Notice tone="error">{removing.error}</Notice> : <p>{t('This cannot be undone.')}</p>}
      </Sheet>
    </Screen>
  );
}
