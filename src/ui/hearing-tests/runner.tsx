import { useEffect, useState } from 'preact/hooks';
import { type Run, shareDone, withoutLastTrial } from '../../core/hearing-tests/runs';
import { addResult } from '../../platform/drafts/hearing-tests';
import { t } from '../../platform/language/words';
import type { ProfileEntry } from '../../platform/storage/profiles';
import { Busy, Failure, useLoaded } from '../kit';
import { navigate } from '../routes/router';
import { routes } from '../routes/routes';
import { Flow, FlowScreen } from '../trials/flow';
import { LevelStep } from '../trials/level-step';
import { LocalisationTrial, ResolutionTrial, SwitchingTrial } from './trials';

interface Props {
  entry: ProfileEntry;
  run: Run;
  /** With no run, its result is saved. */
  onChange(run?: Run): void;
  onPause(): void;
}

export function Runner({ entry, run, onChange, onPause }: Props) {
  const [hasLevel, setHasLevel] = useState(run.trials.length > 0);
  const { profile } = entry;
  const isOver = shareDone(run) === 1;

  function current() {
    if (!hasLevel) return <LevelStep onDone={() => setHasLevel(true)} />;
    if (isOver) return <Saving {...{ entry, run, onChange }} />;
    if (run.test === 'localisation') return <LocalisationTrial {...{ profile, run, onChange }} />;
    if (run.test === 'resolution') return <ResolutionTrial {...{ profile, run, onChange }} />;
    return <SwitchingTrial {...{ profile, run, onChange }} />;
  }

  const undo = () => (run.trials.length > 0 ? onChange(withoutLastTrial(run)) : setHasLevel(false));
  return (
    <Flow
      back={routes.tests()}
      balanceDb={profile.listening.balanceDb ?? 0}
      pause={onPause}
      undo={hasLevel && !isOver ? undo : undefined}
    >
      {current()}
    </Flow>
  );
}

function Saving({ entry: { id, profile }, run, onChange }: Omit<Props, 'onPause'>) {
  const { value: result, error, retry } = useLoaded(() => addResult(id, profile, run), []);
  useEffect(() => {
    if (!result) return;
    navigate(routes.testResult({ test: run.test, id: result.id }));
    onChange();
  }, [result]);
  return (
    <FlowScreen title={t('That was the last')}>
      {error ? (
        <Failure title={t('The result is not saved yet')} error={error} retry={retry} />
      ) : (
        <Busy label={t('Saving your result…')} />
      )}
    </FlowScreen>
  );
}
