import { useEffect, useRef, useState } from 'preact/hooks';
import { version } from '../../../package.json';
import { message } from '../../core/formats/message';
import { logError, recentErrors } from '../../platform/errors/log';
import { plural, t, worded } from '../../platform/language/words';
import { pauseMusic } from '../../platform/player/player';
import { absent, type Finding, okIf, type Result, reportText } from '../../platform/self-check/finding';
import { deviceLines, runSelfCheck } from '../../platform/self-check/run';
import { Button, Details, Empty, Icon, Notice, Progress, Screen, toast, useLoaded, useTask } from '../kit';
import { routes } from '../routes/routes';
import { VolumeNotice } from '../trials/volume-notice';
import { type Question, questionsHere } from './questions';
import './self-check.css';

const TITLE = t('Check this device');
const VERDICTS = {
  ok: { icon: 'check', word: t('Works') },
  fault: { icon: 'warning', word: t('Problem') },
  absent: { icon: 'info', word: t('Not checked') },
} as const;

function Findings({ findings }: { findings: Finding[] }) {
  return (
    <ul class="findings">
      {findings.map(({ name, verdict, text }) => (
        <li key={worded(name)} data-verdict={verdict}>
          <Icon name={VERDICTS[verdict].icon} />
          <span>
            <span class="visually-hidden">{VERDICTS[verdict].word}: </span>
            {worded(name)} <span class="muted small">{worded(text)}</span>
          </span>
        </li>
      ))}
    </ul>
  );
}

interface QuestionProps {
  question: Question;
  step: [number, number];
  onAnswer(result: Result): void;
}

function QuestionScreen({ question: { name, icon, task, question, action }, step, onAnswer }: QuestionProps) {
  const doing = useTask();
  useEffect(() => pauseMusic, []);
  const actions = (
    <>
      <Button kind="quiet" onClick={() => onAnswer(absent(message('question.skipped', 'skipped')))}>
        {t('Skip')}
      </Button>
      <Button onClick={() => onAnswer(okIf(false, message('question.no', 'does not work, by the listener’s answer')))}>
        {t('No')}
      </Button>
      <Button onClick={() => onAnswer(okIf(true, message('question.yes', 'works, by the listener’s answer')))}>
        {t('Yes')}
      </Button>
    </>
  );
  const start = (
    <Button kind="primary" onClick={() => doing.run(action.run)}>
      {action.label}
    </Button>
  );
  return (
    <Screen title={worded(name)} back={routes.settings()} step={step} actions={actions}>
      <Empty icon={icon} title={question} actions={start}>
        {task}
      </Empty>
      <VolumeNotice />
      {doing.error && <Notice tone="error">{doing.error}</Notice>}
    </Screen>
  );
}

function ReportScreen({ findings }: { findings: Finding[] }) {
  const [isRefused, setIsRefused] = useState(false);
  const errors = useLoaded(recentErrors, []);
  const text = reportText(deviceLines(version), findings, errors.value);
  const faults = findings.filter(({ verdict }) => verdict === 'fault');
  async function copy() {
    try {
      await navigator.clipboard.writeText(text);
      toast(t('Copied. Paste it into your bug report.'));
    } catch (error) {
      logError('copying the report', error);
      setIsRefused(true);
    }
  }
  const action = (
    <Button kind="primary" icon="copy" busy={errors.busy} onClick={copy}>
      {t('Copy the report')}
    </Button>
  );
  return (
    <Screen
      title={
        faults.length > 0
          ? plural(faults.length, '{count} problem found', '{count} problems found')
          : t('No problems found')
      }
      back={routes.settings()}
      actions={action}
    >
      {isRefused && (
        <Notice tone="warning">{t('The browser would not copy it. Select the text below and copy that.')}</Notice>
      )}
      {faults.length > 0 && <Findings findings={faults} />}
      <Details summary={t('The other checks')}>
        <Findings findings={findings.filter(({ verdict }) => verdict !== 'fault')} />
      </Details>
      <p class="muted">
        {t(
          'This is the whole report. It names your browser and lists recent errors, with nothing about you or your files. Auricle sends it nowhere.',
        )}
      </p>
      <pre class="self-check-report" lang="en" translate={false}>
        {text}
      </pre>
    </Screen>
  );
}

export default function SelfCheckScreen() {
  const [phase, setPhase] = useState<'waiting' | 'running' | 'asking'>('waiting');
  const [findings, setFindings] = useState<Finding[]>([]);
  const [answers, setAnswers] = useState<Finding[]>([]);
  const leaving = useRef(new AbortController()).current;
  useEffect(() => () => leaving.abort(), []);

  async function start() {
    setPhase('running');
    await runSelfCheck((finding) => setFindings((found) => [...found, finding]), leaving.signal);
    setPhase('asking');
  }

  if (phase === 'running') {
    return (
      <Screen title={TITLE} back={routes.settings()}>
        <Progress label={t('Checking. Keep this screen open.')} />
        <Findings findings={findings.toReversed()} />
      </Screen>
    );
  }
  if (phase === 'waiting') {
    const action = (
      <Button kind="primary" onClick={start}>
        {t('Start the check')}
      </Button>
    );
    return (
      <Screen title={TITLE} back={routes.settings()} actions={action}>
        <Empty icon="phone" title={t('Does everything work here?')}>
          {t(
            'Auricle silently tests its sound, each music format, storage, the motion sensor and the camera, which the browser may ask you to allow. Then it asks you a few questions, and writes a report that you can copy.',
          )}
        </Empty>
      </Screen>
    );
  }
  const questions = questionsHere();
  const question = questions[answers.length];
  if (!question) return <ReportScreen findings={[...findings, ...answers]} />;
  return (
    <QuestionScreen
      key={question.name.code}
      question={question}
      step={[answers.length + 1, questions.length]}
      onAnswer={(result) => setAnswers([...answers, { name: question.name, ...result }])}
    />
  );
}
