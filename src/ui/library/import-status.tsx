import { useEffect } from 'preact/hooks';
import { groupedBy } from '../../core/music/keys';
import { plural, t } from '../../platform/language/words';
import { cancelImport, type ImportOutcome, importProgress } from '../../platform/library/importing';
import type { Remark } from '../../platform/library/report';
import { Button, Card, Details, messageOf, Notice, Progress } from '../kit';
import { nextStepAfter, shownReport, summaryOf } from './add-music';

/** With more, the files that have the same cause share a line. */
const MOST_LINES = 12;

function Remarks({ label, remarks }: { label: string; remarks: Remark[] }) {
  if (remarks.length === 0) return null;
  const lines = groupedBy(remarks, (remark) => (remarks.length > MOST_LINES ? remark.text : remark));
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a list that scrolls must be reachable by keyboard
    <ul class="library-skipped" aria-label={label} tabIndex={0}>
      {[...lines.values()].map((same, index) => (
        <li key={index}>
          {same.length === 1 ? (
            <>
              <bdi>{same[0].name}</bdi>: {same[0].text}
            </>
          ) : (
            <>
              <bdi>{plural(same.length, 'Each of {count} file', 'Each of {count} files')}</bdi>: {same[0].text}
              <p class="muted small">{same.map(({ name }) => name).join(', ')}</p>
            </>
          )}
        </li>
      ))}
    </ul>
  );
}

function dismiss(): void {
  shownReport.value = undefined;
}

/** Once it has been seen, it goes when the listener leaves. */
function Report({ outcome }: { outcome: ImportOutcome }) {
  useEffect(() => dismiss, []);
  const { skipped, warnings, unused } = outcome;
  const next = nextStepAfter(outcome);
  const actions = (
    <>
      {next && (
        <Button kind="primary" small onClick={next.run}>
          {next.label}
        </Button>
      )}
      <Button kind="quiet" small onClick={dismiss}>
        {t('Dismiss')}
      </Button>
    </>
  );
  return (
    <Notice
      tone={skipped.length + warnings.length > 0 ? 'warning' : 'success'}
      title={summaryOf(outcome)}
      actions={actions}
    >
      <Remarks
        label={t('Skipped files')}
        remarks={skipped.map(({ name, error }) => ({ name, text: messageOf(error) }))}
      />
      <Remarks label={t('Files with a problem')} remarks={warnings} />
      {unused.length > 0 && (
        <Details summary={plural(unused.length, '{count} file not used', '{count} files not used')}>
          <Remarks label={t('Files that were not used')} remarks={unused} />
        </Details>
      )}
    </Notice>
  );
}

export function ImportStatus() {
  const progress = importProgress.value;
  if (!progress) return shownReport.value ? <Report outcome={shownReport.value} /> : null;
  const { fileCount, doneCount, currentName } = progress;
  const label = t('Importing {number} of {total}: {name}', {
    number: Math.min(fileCount, Math.floor(doneCount) + 1),
    total: fileCount,
    name: currentName,
  });
  return (
    <Card class="library-importing">
      {fileCount > 0 ? (
        <Progress label={label} value={doneCount / fileCount} />
      ) : (
        <Progress label={t('Looking for music')} />
      )}
      <Button small onClick={cancelImport}>
        {t('Cancel')}
      </Button>
    </Card>
  );
}
