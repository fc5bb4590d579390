import { dbFromGain, standardDeviation } from '../../../src/core/dsp/numbers';
import { seededRandom } from '../../../src/core/dsp/random';
import { writeWav } from '../../../src/core/formats/wav-writer';
import { routes } from '../../../src/ui/routes/routes';
import { installAudioTap } from '../browser/audio-tap';
import { type Engine, until } from './engine';
import { callInPage, handsOn } from './hands';

const AUDIBLE_DB = -60;
const CLEAR_SIDE_DB = 3;
/** By place and not by label, wherever a screen has one way on. */
const MAIN_BUTTON = '.button-primary';

const levelDb = (samples: Float32Array): number => dbFromGain(standardDeviation(samples));

function noiseFile(): Uint8Array {
  const random = seededRandom(1);
  const channels = [Float32Array.from({ length: 24_000 * 60 }, () => 0.3 * (random() - 0.5))];
  return writeWav({ sampleRateHz: 24_000, channels }, 'pcm16');
}

/** A new listener's first page load, step by step. A step may return a remark on what it measured. */
export function mainFlow(engine: Engine, host: { url: string; close(): void }): Record<string, () => Promise<unknown>> {
  const { choose, go, record, see, tap, waitFor } = handsOn(engine);

  async function load(query: string): Promise<void> {
    await engine.open(host.url + query);
    await waitFor('the first screen', `!!document.querySelector('h1')`);
    await engine.run(callInPage(installAudioTap));
    await engine.run(`void ['error', 'unhandledrejection', 'securitypolicyviolation'].map((type) =>
      addEventListener(type, (event) => (window.faults ??= []).push(String(event.message ?? event.reason ?? event.blockedURI))))`);
  }

  async function expectNoFaults(): Promise<void> {
    const faults = await engine.run<string[]>('window.faults ?? []');
    if (faults.length > 0) throw new Error(faults.join('; '));
  }

  const hear = (what: string, isRight = (_leftwardDb: number) => true) =>
    until(what, async () => {
      const { left, right } = await record(0.3);
      const leftwardDb = levelDb(left) - levelDb(right);
      const remark = `: left ${levelDb(left).toFixed(1)} dB, right ${levelDb(right).toFixed(1)} dB`;
      if (levelDb(left) > AUDIBLE_DB && isRight(leftwardDb)) return remark;
      throw new Error(`Last heard${remark}.`);
    });

  return {
    async 'One tap plays the built-in piece'() {
      await load('');
      await tap(MAIN_BUTTON);
      return hear('the piece');
    },
    async 'The drawn ear is traced and saved'() {
      await tap('Pause');
      await go(routes.ear());
      await tap('Practise on a drawn ear');
      await see('mm tall');
      await tap(MAIN_BUTTON);
      await tap('Ear chart');
      await see('8 kHz');
    },
    async 'A file is imported and plays'() {
      await go(routes.library());
      await waitFor('the library', `!!document.querySelector('input[type="file"][multiple]')`);
      await choose('noise.wav', noiseFile());
      await tap('noise');
      return hear('the noise in the middle', (leftwardDb) => Math.abs(leftwardDb) < 0.5);
    },
    async 'Dragging the loudspeakers to the left moves the sound there'() {
      await go(routes.player());
      await tap('Loudspeakers');
      const { x, y, width, height } = await waitFor<DOMRect>(
        'the stage',
        `document.querySelector('.stage')?.getBoundingClientRect().toJSON()`,
      );
      const radius = 0.4 * Math.min(width, height);
      const arc = [0, 0.35, 0.7, 1.05, 1.4];
      await engine.press(
        arc.map((angle) => [x + width / 2 - radius * Math.sin(angle), y + height / 2 - radius * Math.cos(angle)]),
      );
      return hear('the noise on the left', (leftwardDb) => leftwardDb > CLEAR_SIDE_DB);
    },
    async 'Tuning plays its first sound'() {
      await tap('Pause');
      await go(routes.tune());
      await tap(MAIN_BUTTON);
      await waitFor('the first step', `!!document.querySelector('.listen-phones')`);
      return hear('the test sound');
    },
    async 'The profile is made into a SOFA file'() {
      await go(routes.export({ format: 'sofa' }));
      await tap(MAIN_BUTTON);
      await see('is ready');
      await expectNoFaults();
    },
    async 'With the server gone, the app opens with its profile and plays the library'() {
      await waitFor('the service worker', `navigator.serviceWorker.controller?.state === 'activated'`);
      host.close();
      await load('?again');
      await go(routes.player());
      await see('noise');
      await tap('Play');
      const remark = await hear('the noise');
      await go(routes.profiles());
      await see('Drawn ear');
      await expectNoFaults();
      return remark;
    },
  };
}
