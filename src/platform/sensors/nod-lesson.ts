/** Runs the lessons that teach how a sensor sits. The listener may not see the screen, so each step has its tone. */

import { InputError } from '../../core/formats/input-error';
import { type Message, message } from '../../core/formats/message';
import { type Axes, type AxesStep, continueAxesLesson, NEW_AXES_LESSON } from '../../core/pose/axes';
import { continueLesson, NEW_LESSON } from '../../core/pose/mounting';
import type { Quaternion } from '../../core/pose/pose';
import { engine } from '../audio/engine';
import { startSound } from '../audio/sound';
import { keepScreenOn } from '../device/wake-lock';
import type { PoseSink, PoseSource } from './pose-source';
import { phoneSource } from './tracking-sources';

const STEP_MS = 25;
/** A phone that is still in the hand, or on the table, must not be taken for one at rest on the head. */
const PUTTING_ON_MS = 5000;
const PATIENCE_MS = 45_000;
const NOTE_SECONDS = 0.16;

const TUNES_HZ = { next: [660], learnt: [660, 880, 1100], failed: [440, 330] };

export type LessonStep = 'connecting' | 'putting on' | AxesStep;

function playTune(notesHz: number[]): void {
  const { sampleRate } = engine.context;
  const noteLength = Math.round(NOTE_SECONDS * sampleRate);
  const samples = Float32Array.from({ length: notesHz.length * noteLength }, (_, index) => {
    const swell = Math.sin((Math.PI * index) / noteLength) ** 2;
    return 0.1 * swell * Math.sin((2 * Math.PI * notesHz[Math.floor(index / noteLength)] * index) / sampleRate);
  });
  engine.playDry({ left: samples, right: samples });
}

type Progress = { step: AxesStep | 'learnt' } | { step: 'failed'; advice: Message };

interface Teaching<Lesson> {
  source: PoseSource;
  start: Lesson;
  next(lesson: Lesson, reading: Quaternion, timeMs: number): Lesson;
  puttingOnMs: number;
  /** What to say if the lesson is never finished. */
  timeoutAdvice: Message;
}

async function teach<Lesson extends Progress>(
  { source, start, next, puttingOnMs, timeoutAdvice }: Teaching<Lesson>,
  onStep: (step: LessonStep) => void,
  signal: AbortSignal,
): Promise<Lesson | undefined> {
  const over = new AbortController();
  signal.addEventListener('abort', () => over.abort());
  let lesson = start;
  let reading: Quaternion | undefined;
  let lostAdvice: Message | undefined;
  let failure: Message | string | undefined;
  const startAgain = (advice?: Message) => {
    [lesson, reading, lostAdvice] = [start, undefined, advice];
  };
  const sink: PoseSink = {
    pose({ orientation }) {
      [reading, lostAdvice] = [orientation, undefined];
    },
    lost: startAgain,
    reset: startAgain,
    failed(reason) {
      failure = reason;
    },
  };
  try {
    // Before any wait, while WebKit still counts the tap.
    keepScreenOn(over.signal);
    onStep(puttingOnMs > 0 ? 'putting on' : 'connecting');
    await Promise.all([source.start(sink, over.signal, true), startSound()]);
    const startMs = performance.now();
    for (;;) {
      await new Promise((resolve) => setTimeout(resolve, STEP_MS));
      if (signal.aborted) return undefined;
      const elapsedMs = performance.now() - startMs;
      const before = lesson.step;
      if (reading && elapsedMs >= puttingOnMs) lesson = next(lesson, reading, elapsedMs);
      const now: Progress = lesson;
      if (now.step === 'failed') failure = now.advice;
      if (elapsedMs > PATIENCE_MS) failure ??= lostAdvice ?? timeoutAdvice;
      if (failure || now.step === 'failed') {
        playTune(TUNES_HZ.failed);
        throw new InputError(failure ?? timeoutAdvice);
      }
      if (now.step !== before) playTune(now.step === 'learnt' ? TUNES_HZ.learnt : TUNES_HZ.next);
      if (now.step === 'learnt') return lesson;
      if (elapsedMs >= puttingOnMs) onStep(reading ? now.step : 'connecting');
    }
  } catch (error) {
    if (!signal.aborted) throw error;
  } finally {
    over.abort();
  }
}

/** Call inside a tap. Resolves with the phone's mounting, or with nothing if `signal` ends the lesson. */
export async function learnMounting(
  onStep: (step: LessonStep) => void,
  signal: AbortSignal,
): Promise<Quaternion | undefined> {
  const timeoutAdvice = message(
    'lesson.noNod',
    'No nod was felt. Hold still until the tone, then nod well down, twice.',
  );
  const source = phoneSource((phone) => phone);
  const teaching = { source, start: NEW_LESSON, next: continueLesson, puttingOnMs: PUTTING_ON_MS, timeoutAdvice };
  const lesson = await teach(teaching, onStep, signal);
  return lesson?.step === 'learnt' ? lesson.mounting : undefined;
}

/** The same for a tracker, of which not even the upright axis is taken on trust. */
export async function learnAxes(
  source: PoseSource,
  onStep: (step: LessonStep) => void,
  signal: AbortSignal,
): Promise<Axes | undefined> {
  const timeoutAdvice = message(
    'lesson.missed',
    'A movement was missed. Nod well down, turn halfway to your shoulder, and hold still between them.',
  );
  const teaching = { source, start: NEW_AXES_LESSON, next: continueAxesLesson, puttingOnMs: 0, timeoutAdvice };
  const lesson = await teach(teaching, onStep, signal);
  return lesson?.step === 'learnt' ? lesson.axes : undefined;
}
