/** The built app in a browser with its storage on disk, as a listener has it, and a probe on its output. */
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

import { chromium, type Page } from '@playwright/test';
import { appHandler, listen } from '../../../src/cli/app-server';
import { wavFrames, wavHeader } from '../../../src/core/formats/wav-writer';
import { findBrowser, QUIET_FLAGS } from '../../build/find-browser';
import { APP_FOLDER } from '../browser/host';
import { type BareBrowser, openBareBrowser } from './bare-browser';

const PATIENCE_MS = 600_000;

declare global {
  interface Window {
    bench: { context?: AudioContext; control?: AudioContext } & Record<
      'silence' | 'change' | 'sound' | 'sensor' | 'tap',
      number[]
    >;
  }
}

export interface Figure {
  name: string;
  result: string;
  target: string;
  isMet: boolean;
}

export interface Rig {
  /** Closes the last browser, and starts a new one on the same storage. */
  open(route: string): Promise<Page>;
  openBare(route: string): Promise<BareBrowser>;
  /** A stereo WAV of a tone that repeats every 128 samples. */
  toneFile(name: string, seconds: number, sampleRateHz?: number): string;
}

/** Runs in the page. */
function installProbe(): void {
  window.bench = { silence: [], change: [], sound: [], sensor: [], tap: [] };
  addEventListener(
    'click',
    ({ timeStamp }) => window.bench.tap.push(Date.now() - (performance.now() - timeStamp)),
    true,
  );
  addEventListener('deviceorientation', ({ timeStamp }) => {
    window.bench.sensor.push(Date.now() - (performance.now() - timeStamp));
  });
  AudioNode.prototype.connect = new Proxy(AudioNode.prototype.connect, {
    apply(connect, node: AudioNode, words) {
      if (words[0] instanceof AudioDestinationNode && node.context !== window.bench.control) {
        window.bench.context = node.context as AudioContext;
        node.context.audioWorklet.addModule('probe.js').then(() => {
          const probe = new AudioWorkletNode(node.context, 'probe', { numberOfOutputs: 0 });
          probe.port.onmessage = ({ data }) => window.bench[data.kind as 'silence' | 'change' | 'sound'].push(data.ms);
          node.connect(probe);
        });
      }
      return Reflect.apply(connect, node, words);
    },
  });
}

function writeTone(path: string, seconds: number, sampleRateHz: number): string {
  const piece = Float32Array.from({ length: 12_800 }, (_, index) => 0.2 * Math.cos((2 * Math.PI * index) / 64));
  const pieceCount = Math.ceil((seconds * sampleRateHz) / piece.length);
  const bytes = wavFrames([piece, piece], 'pcm16');
  const file = openSync(path, 'w');
  writeSync(
    file,
    wavHeader({ sampleRateHz, channelCount: 2, frameCount: pieceCount * piece.length, encoding: 'pcm16' }),
  );
  for (let index = 0; index < pieceCount; index++) writeSync(file, bytes);
  closeSync(file);
  return path;
}

export async function withRig<Result>(measure: (rig: Rig) => Promise<Result>, appFolder = APP_FOLDER): Promise<Result> {
  const app = appHandler(appFolder);
  const probe = readFileSync(new URL('probe.worklet.js', import.meta.url));
  const server = createServer((request, response) =>
    request.url === '/probe.js'
      ? response.setHeader('Content-Type', 'text/javascript').end(probe)
      : app(request, response),
  );
  const baseURL = `http://127.0.0.1:${await listen(server, 0, '127.0.0.1')}/`;
  const folder = mkdtempSync(join(tmpdir(), 'auricle-bench-'));
  let page: Page | undefined;

  async function open(route: string): Promise<Page> {
    await page?.context().close();
    const context = await chromium.launchPersistentContext(join(folder, 'browser'), {
      executablePath: findBrowser(),
      args: QUIET_FLAGS,
      baseURL,
      permissions: ['accelerometer', 'gyroscope'],
      viewport: { width: 390, height: 844 },
    });
    context.setDefaultTimeout(PATIENCE_MS);
    await context.addInitScript(installProbe);
    [page] = context.pages();
    await page.goto(`#${route}`);
    await page.waitForFunction(() => navigator.serviceWorker.controller?.state === 'activated');
    return page;
  }

  async function openBare(route: string): Promise<BareBrowser> {
    await page?.context().close();
    return openBareBrowser(join(folder, 'browser'), `${baseURL}#${route}`);
  }

  try {
    return await measure({
      open,
      openBare,
      toneFile: (name, seconds, rateHz = 44_100) => writeTone(join(folder, name), seconds, rateHz),
    });
  } finally {
    await page?.context().close();
    server.close();
    rmSync(folder, { recursive: true, force: true });
  }
}

export const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click();

export async function addMusic(page: Page, paths: string[]): Promise<void> {
  await page.goto('#/library');
  await page.getByRole('button', { name: 'Add music' }).waitFor();
  await page.locator('input[multiple]').setInputFiles(paths);
  await page.getByText(`Added ${paths.length} track`).waitFor();
}

/** Runs in the page: queues the library on repeat, and wears headphones with a ten-band EQ. It shows after a reload. */
export async function seedListening(): Promise<void> {
  const opening = indexedDB.open('auricle');
  await new Promise((resolve) => opening.addEventListener('success', resolve));
  const transaction = opening.result.transaction(['tracks', 'drafts', 'settings'], 'readwrite');
  const ids = transaction.objectStore('tracks').getAllKeys();
  ids.onsuccess = () => {
    const entries = ids.result.map((trackId, rank) => ({ trackId, rank }));
    transaction.objectStore('drafts').put({ entries, index: 0, isShuffled: false, repeat: 'all' }, ['', 'queue']);
  };
  const bands = Array.from(
    { length: 10 },
    (_, band) => `Filter: ON PK Fc ${25 * 2 ** band} Hz Gain ${band % 2 ? 2 : -3} dB Q 1.4`,
  );
  transaction.objectStore('settings').put([{ id: 'pair', name: 'Pair', eqText: bands.join('\n') }], 'headphones');
  transaction.objectStore('settings').put('pair', 'worn-headphones');
  await new Promise((resolve) => transaction.addEventListener('complete', resolve));
  opening.result.close();
}

/** Returns a function that turns an upright phone to a heading. */
export async function giveSensor(page: Page): Promise<(headingDeg: number) => Promise<unknown>> {
  const session = await page.context().newCDPSession(page);
  const turn = (alpha: number) =>
    session.send('DeviceOrientation.setDeviceOrientationOverride', { alpha, beta: 90, gamma: 0 });
  await turn(180);
  return turn;
}

export function percentile(values: number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(share * values.length))];
}

export const spreadText = (valuesMs: number[]): string =>
  `median ${percentile(valuesMs, 0.5).toFixed(0)} ms, worst ${Math.max(...valuesMs).toFixed(0)} ms of ${valuesMs.length}`;
