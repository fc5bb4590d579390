/** Everything that a phone can test of itself without a person. */
import { message } from '../../core/formats/message';
import { engine } from '../audio/engine';
import { startSound } from '../audio/sound';
import { logged } from '../errors/log';
import { isInstalled } from '../offline/install';
import { probeEverything } from '../player/probes';
import { checkCamera, checkOffline, checkSensor, checkStorage, checkWakeLock } from './device-checks';
import { type Finding, findingOf, okIf, type Result } from './finding';
import { checkCoreShare, checkOutput, checkUnderruns, checkWorklet } from './sound-checks';

/** Long enough for a person to answer the browser's question. */
const PROMPT_SECONDS = 60;

export function deviceLines(version: string): string[] {
  return [`Auricle ${version}, ${isInstalled.value ? 'installed' : 'in a browser tab'}`, navigator.userAgent];
}

/** Call inside a tap: the sound, the sensor and the wake lock are each granted only there. */
export async function runSelfCheck(report: (finding: Finding) => void, signal: AbortSignal): Promise<void> {
  const over = new AbortController();
  const running = AbortSignal.any([signal, over.signal]);
  const started = startSound();
  started.catch(logged('starting the self-check'));
  const release = engine.keepAwake();
  const wakeLock = findingOf(message('check.wakeLock', 'Screen stays on'), () => checkWakeLock(running));
  const sensor = findingOf(message('check.sensor', 'Motion sensor'), () => checkSensor(running), PROMPT_SECONDS);
  const formats = async (): Promise<Result> => {
    const results = await probeEverything(
      ({ name, isRight, text }) => report({ name, ...okIf(isRight, text) }),
      running,
    );
    const rightCount = results.filter(({ isRight }) => isRight).length;
    return okIf(
      rightCount === results.length,
      message('check.formatCount', '{rightCount} of {count} play rightly', { rightCount, count: results.length }),
    );
  };
  const steps = [
    // First, while the tap still lets a media element start.
    () => findingOf(message('check.formats', 'Formats'), formats, 120),
    () => findingOf(message('check.soundOutput', 'Sound output'), () => checkOutput(started, running)),
    () => findingOf(message('check.spatialSound', '3-D sound'), checkWorklet),
    () => findingOf(message('check.processor', 'Processor'), checkCoreShare),
    () => findingOf(message('check.dropouts', 'Dropouts'), () => checkUnderruns(running)),
    () => findingOf(message('check.storage', 'Storage'), checkStorage),
    () => findingOf(message('check.offline', 'Offline'), checkOffline),
    () => wakeLock,
    () => sensor,
    () => findingOf(message('check.camera', 'Camera'), () => checkCamera(running), PROMPT_SECONDS),
  ];
  try {
    for (const step of steps) {
      const finding = await step();
      if (signal.aborted) return;
      report(finding);
    }
  } finally {
    over.abort();
    release();
  }
}
