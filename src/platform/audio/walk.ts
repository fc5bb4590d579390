/** The demo's own sounds. */
import { vectorFromSpherical } from '../../core/geometry/direction';
import { WALK_SECONDS, walkAzimuthDeg } from '../../core/scene/demo/walk';
import { pointScene } from '../../core/scene/scene';
import { activeProfile } from '../storage/profiles';
import { hrtfSetFor } from '../workers/model';
import { engine } from './engine';
import { lastRateHz } from './last-rate';
import { loopOf, loopSound } from './playground-sound';
import { soundSettings, startSound } from './sound';

const STEP_MS = 16;
const USUAL_RATES_HZ = [48_000, 44_100];
const SIDE_TEST_SECONDS = 1.2;

/**
 * Does before the tap all that needs no context. On a first visit the device's sample rate is not known yet, and once
 * there is a context, a guess would only hold up the real thing.
 */
export async function prepareWalk(): Promise<void> {
  const knownHz = lastRateHz();
  const hasContext = () => engine.status.sampleRateHz !== undefined;
  for (const rateHz of knownHz ? [knownHz] : USUAL_RATES_HZ) {
    if (hasContext()) return;
    const table = await hrtfSetFor(activeProfile.peek().profile, rateHz);
    if (hasContext()) return;
    loopOf('shaker', rateHz);
    // The analysis of the table, which is most of the design, is kept with it.
    pointScene(table, soundSettings.value);
  }
}

/** Call inside a tap. It settles on arrival or once aborted, and then all sound comes from the loudspeakers again. */
export function walk(onStart: () => void, onStep: (azimuthDeg: number) => void, signal: AbortSignal): Promise<void> {
  const moveTo = (azimuthDeg: number) => {
    engine.setSource(vectorFromSpherical({ azimuthDeg, elevationDeg: 0 }));
    onStep(azimuthDeg);
  };
  return new Promise((resolve, reject) => {
    const cleanups = [engine.override({ mode: 'personal', tracking: false }), () => engine.setSource(undefined)];
    function end() {
      for (const cleanup of cleanups.splice(0).reverse()) cleanup();
    }
    async function setOff() {
      // The loop is made while the worklet and the filters load on other threads.
      await Promise.all([startSound(), Promise.resolve().then(() => loopOf('shaker', engine.context.sampleRate))]);
      if (signal.aborted) return;
      const startMs = performance.now();
      const timer = setInterval(() => {
        const seconds = (performance.now() - startMs) / 1000;
        if (seconds < WALK_SECONDS) return moveTo(walkAzimuthDeg(seconds));
        end();
        resolve();
      }, STEP_MS);
      cleanups.push(() => clearInterval(timer));
      cleanups.push(loopSound('shaker'));
      onStart();
    }
    // At once, and not when the promise settles, as another walk may start in the same tap.
    signal.addEventListener('abort', () => {
      end();
      resolve();
    });
    // Before the start, so that the first sound does not wait for the loudspeakers to be designed.
    moveTo(walkAzimuthDeg(0));
    setOff().catch((error) => {
      end();
      reject(error);
    });
  });
}

/** Call inside a tap. The right ear gets nothing at all, so whatever is heard there is the device's doing. */
export async function playLeftOnly(): Promise<void> {
  await startSound();
  const { sampleRate } = engine.context;
  const left = loopOf('shaker', sampleRate).slice(0, Math.round(SIDE_TEST_SECONDS * sampleRate));
  await engine.playDry({ left, right: new Float32Array(left.length) });
}
