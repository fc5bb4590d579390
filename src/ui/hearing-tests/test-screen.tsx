import { useMemo, useState } from 'preact/hooks';
import { type Run, runsCsv, shareDone, type TestName } from '../../core/hearing-tests/runs';
import { earsFingerprintOf } from '../../core/profile/fingerprint';
import { historyOf, openTest, type RunDraft } from '../../platform/drafts/hearing-tests';
import type { OpenDraft } from '../../platform/drafts/open-draft';
import { t } from '../../platform/language/words';
import { activeProfile, type ProfileEntry } from '../../platform/storage/profiles';
import {
  Busy,
  Button,
  Details,
  Failure,
  fileNameFor,
  List,
  Notice,
  offerUndo,
  Progress,
  Row,
  rich,
  Screen,
  Segmented,
  saveFile,
  useLoaded,
} from '../kit';
import type { ScreenProps } from '../routes/routes';
import { routes } from '../routes/routes';
import { newSeed, wakeSound, warnUnsaved } from '../trials/flow';
import { ABOUT, describeResult, headlineOf, TEST_NAMES } from './about';
import { Missing } from './missing';
import { Runner } from './runner';
import { TestPicture } from './test-picture';

export default function TestScreen({ params }: ScreenProps) {
  const entry = activeProfile.value;
  const test = TEST_NAMES.find((name) => name === params.test);
  const { value } = useLoaded(async () => test && { test, draft: await openTest(test, entry.id) }, [test, entry.id]);
  const ears = useMemo(() => earsFingerprintOf(entry.profile), [entry.profile]);
  if (!test) return <Missing title={t('There is no such test')}>{t('The link may be mistyped or cut short.')}</Missing>;
  if (value?.test !== test || value.draft.profileId !== entry.id) return <Busy label={t('Opening…')} />;
  return <Test key={`${test} ${entry.id} ${ears}`} {...{ entry, ears }} {...value} />;
}

interface TestProps {
  test: TestName;
  entry: ProfileEntry;
  draft: OpenDraft<RunDraft>;
  ears: number;
}

function Test({ test, entry, draft, ears }: TestProps) {
  const { title, question, task, method, paper, forms } = ABOUT[test];
  const [form, setForm] = useState(forms[0]);
  const [begun, setBegun] = useState<Run>();
  const stored = draft.current.value;
  const unfinished = (stored?.startedFrom ?? ears) === ears ? stored : undefined;
  const keep = (run?: Run) => draft.keep(run && { ...run, startedFrom: ears });

  function run(from: Run) {
    wakeSound();
    setBegun(from);
    if (from === unfinished) keep(from).catch(warnUnsaved);
    else if (stored) keep().then((undo) => offerUndo(t('The unfinished test was discarded.'), undo), warnUnsaved);
  }

  if (begun) {
    const running = unfinished ?? begun;
    return (
      <Runner
        key={running.seed}
        entry={entry}
        run={running}
        onChange={(next) => keep(next).catch(warnUnsaved)}
        onPause={() => setBegun(undefined)}
      />
    );
  }
  return (
    <Screen
      title={title}
      back={routes.tests()}
      figure={<TestPicture test={test} />}
      actions={
        <>
          <Button
            kind={unfinished ? 'secondary' : 'primary'}
            icon="headphones"
            onClick={() => run(form.start(newSeed()))}
          >
            {unfinished ? t('Start over') : t('Start')}
          </Button>
          {unfinished && (
            <Button kind="primary" icon="play" onClick={() => run(unfinished)}>
              {t('Resume')}
            </Button>
          )}
        </>
      }
    >
      <div class="stack">
        <h2>{question}</h2>
        <p class="muted">{task}</p>
        {forms.length > 1 && (
          <Segmented
            label={t('Length')}
            hideLabel
            value={form}
            options={forms.map((value) => ({ value, label: value.label }))}
            onChange={setForm}
          />
        )}
        <p class="small muted">{form.length}</p>
      </div>
      {unfinished && <Progress label={t('You have a test under way')} value={shareDone(unfinished)} />}
      {stored && !unfinished && (
        <Notice>{t('Your profile has changed since you began this test, so it starts again.')}</Notice>
      )}
      <History test={test} entry={entry} />
      <Details summary={t('The study behind it')}>
        <p>{method}</p>
        <p>
          {rich(t('To warm up, move a sound around in the <a>playground</a>.'), {
            a: (text) => <a href={routes.playground()}>{text}</a>,
          })}
        </p>
        <p class="small muted" translate={false}>
          {paper}
        </p>
      </Details>
    </Screen>
  );
}

function History({ test, entry: { id, profile } }: { test: TestName; entry: ProfileEntry }) {
  const { value: history, error, retry } = useLoaded(() => historyOf(id, test), []);
  if (error) return <Failure title={t('Your results could not be read')} error={error} retry={retry} />;
  if (!history) return <Busy label={t('Reading your results…')} />;
  if (history.length === 0)
    return <p class="small muted">{t('No results for “{name}” yet.', { name: profile.name })}</p>;
  const exportAll = () => {
    const csv = runsCsv(
      profile.name,
      history.map(({ at, data }) => ({ finishedAtMs: at, run: data.run })),
    );
    saveFile(new File([csv], fileNameFor(`${profile.name} ${test}`, 'csv'), { type: 'text/csv' }));
  };
  return (
    <>
      <List title={t('Results for “{name}”', { name: profile.name })}>
        {history.toReversed().map((result) => (
          <Row
            key={result.id}
            title={headlineOf(result.data.run)}
            detail={describeResult(result)}
            href={routes.testResult({ test, id: result.id })}
          />
        ))}
      </List>
      <Button icon="download" onClick={exportAll}>
        {t('Export as CSV')}
      </Button>
    </>
  );
}
