import { useEffect } from 'preact/hooks';
import { cancelImport, type ImportOutcome, importProgress } from '../../platform/library/importing';
import { Button, Card, messageOf, Notice, Progress } from '../kit';
import { nextStepAfter, summaryOf, troubledImport } from './add-music';

const MOST_NAMED = 500;

function dismiss(): void {
  troubledImport.value = undefined;
}

/** Once it has been seen, it goes when the listener leaves. */
function Trouble({ outcome }: { outcome: ImportOutcome }) {
  useEffect(() => dismiss, []);
  const { skipped } = outcome;
  const next = nextStepAfter(outcome);
  const actions = (
    <>
      {next && (
        <Button kind="primary" small onClick={next.run}>
          {next.label}
        </Button>
      )}
      <Button kind="quiet" small onClick={dismiss}>
        Dismiss
      </Button>
    </>
  );
  return (
    <Notice tone="warning" title={summaryOf(outcome)} actions={actions}>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a list that scrolls must be reachable by keyboard */}
      <ul class="library-skipped" aria-label="Skipped files" tabIndex={0}>
        {skipped.slice(0, MOST_NAMED).map(({ name, error }, index) => (
          <li key={index}>
            <bdi>{name}</bdi>: {messageOf(error)}
          </li>
        ))}
        {skipped.length > MOST_NAMED && <li>…and {skipped.length - MOST_NAMED} more.</li>}
      </ul>
    </Notice>
  );
}

export function ImportStatus() {
  const progress = importProgress.value;
  if (!progress) return troubledImport.value ? <Trouble outcome={troubledImport.value} /> : null;
  const { fileCount, doneCount, currentName } = progress;
  const label = `Importing ${Math.min(fileCount, Math.floor(doneCount) + 1)} of ${fileCount}: ${currentName}`;
  return (
    <Card class="library-importing">
      {fileCount > 0 ? (
        <Progress label={label} value={doneCount / fileCount} />
      ) : (
        <Progress label="Looking for music" />
      )}
      <Button small onClick={cancelImport}>
        Cancel
      </Button>
    </Card>
  );
}
