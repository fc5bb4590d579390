/**
 * How much the page grows in an hour of play. The element runs faster than real time, so every byte still passes through
 * storage, the decoding worker, the Media Source and the browser's decoder, while the worklet renders fewer blocks.
 */
import { execFileSync } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { sum } from '../../../src/core/dsp/numbers';
import { wavHeader } from '../../../src/core/formats/wav-writer';
import { hostApp } from '../browser/host';
import { until } from '../engines/engine';
import { startFirefox } from '../engines/firefox';
import { callInPage } from '../engines/hands';
import { startSilentOutput } from '../engines/silent-output';
import type { Figure, Rig } from './rig';

/** The most that browsers allow. */
const SPEED = 16;
/** More than the decoding worker keeps open. */
const TRACK_COUNT = 6;
const TRACK_FRAMES = 120 * 44_100;
/** The browser's buffers fill in this much music. Memory is then the least of each window, as garbage comes and goes. */
const WINDOW_SECONDS = 300;
const MOST_GROWTH_MB = 20;

type Evaluate = (expression: string) => Promise<unknown>;

/** Runs in the page. */
function offerTones(header: number[], trackCount: number, frameCount: number): boolean {
  const input = document.querySelector('input[multiple]') as HTMLInputElement;
  if (!input) return false;
  const chosen = new DataTransfer();
  for (let track = 1; track <= trackCount; track++) {
    const second = Int16Array.from({ length: 2 * 44_100 }, (_, at) => 5000 * Math.sin((Math.PI * track * at) / 210));
    const seconds = Array(frameCount / 44_100).fill(second);
    chosen.items.add(new File([Uint8Array.from(header), ...seconds], `${track}.wav`));
  }
  input.files = chosen.files;
  return input.dispatchEvent(new Event('change', { bubbles: true }));
}

/** Runs in the page. It counts what the element has played, and leaves a probe, which loops, at its own speed. */
function playFast(speed: number): void {
  const counter = Object.assign(window, { playedSeconds: 0 });
  const { play } = HTMLMediaElement.prototype;
  HTMLMediaElement.prototype.play = function () {
    let lastSeconds = this.currentTime;
    this.ontimeupdate = () => {
      counter.playedSeconds += Math.max(0, this.currentTime - lastSeconds);
      lastSeconds = this.currentTime;
    };
    if (!this.loop) Object.assign(this, { playbackRate: speed, preservesPitch: false });
    return play.call(this);
  };
}

/** Resident memory of the processes that hold pages and their workers, among those that this one started. */
function pagesMb(): number {
  const rows = execFileSync('ps', ['-eo', 'pid=,ppid=,rss=,args='], { encoding: 'utf8' })
    .split('\n')
    .map((line) => line.trim().split(/\s+/));
  const parents = new Map(rows.map(([id, parent]) => [id, parent]));
  const isOurs = (id?: string): boolean => id !== undefined && (id === `${process.pid}` || isOurs(parents.get(id)));
  const pages = rows.filter((row) => isOurs(row[0]) && (row.includes('--type=renderer') || row.at(-1) === 'tab'));
  if (pages.length === 0) throw new Error('No page process was found.');
  return (sum(pages.map((row) => Number(row[2]))) * 1024) / 1e6;
}

async function growthIn(browser: string, evaluate: Evaluate, minutes: number): Promise<Figure> {
  const waitFor = (expression: string) => until(expression, () => evaluate(expression));
  const tap = (name: string) =>
    waitFor(`((button) => button && !button.click())([...document.querySelectorAll('button')].find(
      (button) => (button.ariaLabel ?? button.textContent).trim() === '${name}'))`);
  const header = wavHeader({ sampleRateHz: 44_100, channelCount: 2, frameCount: TRACK_FRAMES, encoding: 'pcm16' });
  await waitFor(callInPage(offerTones, [...header], TRACK_COUNT, TRACK_FRAMES));
  await waitFor(`document.body.innerText.includes('Added ${TRACK_COUNT} tracks')`);
  // What the import has left behind would be collected during play, and hide growth.
  await evaluate('window.isOld = true, setTimeout(() => location.reload())');
  await waitFor(`!window.isOld && document.readyState === 'complete'`);
  await evaluate(callInPage(playFast, SPEED));
  await tap('Play all');
  await evaluate(`location.hash = '/queue'`);
  await tap('Repeat: off');
  await evaluate(`location.hash = '/player'`);

  let [playedSeconds, movedMs] = [0, Date.now()];
  const startMs = movedMs;
  async function leastMbUntil(seconds: number): Promise<number> {
    let leastMb = Number.POSITIVE_INFINITY;
    while (playedSeconds < seconds) {
      await sleep(500);
      const played = Number(await evaluate('playedSeconds'));
      if (played > playedSeconds) [playedSeconds, movedMs] = [played, Date.now()];
      if (Date.now() - movedMs > 30_000) throw new Error(`In ${browser} the music stopped after ${played} s.`);
      leastMb = Math.min(leastMb, pagesMb());
    }
    return leastMb;
  }
  await leastMbUntil(WINDOW_SECONDS);
  // The least of all earlier windows, since what start-up left is freed late and would hide growth.
  const firstMb = await leastMbUntil(WINDOW_SECONDS + 60 * minutes);
  const lastMb = await leastMbUntil(2 * WINDOW_SECONDS + 60 * minutes);
  const speed = (1000 * playedSeconds) / (Date.now() - startMs);
  return {
    name: `Growth of the page over ${minutes} minutes of music, ${browser}`,
    result: `${(lastMb - firstMb).toFixed(0)} MB, from ${firstMb.toFixed(0)}, played at ${speed.toFixed(0)} times real time`,
    target: `under ${MOST_GROWTH_MB} MB`,
    isMet: lastMb - firstMb < MOST_GROWTH_MB,
  };
}

export async function measureChromiumGrowth(rig: Rig, minutes = 60): Promise<Figure[]> {
  const browser = await rig.openBare('/library');
  return [await growthIn('Chromium', browser.evaluate, minutes).finally(browser.close)];
}

export async function measureFirefoxGrowth(_rig: Rig, minutes = 60): Promise<Figure[]> {
  const [stopOutput, host] = [await startSilentOutput(), await hostApp()];
  try {
    const firefox = await startFirefox();
    const measured = firefox.open(`${host.url}#/library`).then(() => growthIn('Firefox', firefox.run, minutes));
    return [await measured.finally(firefox.close)];
  } finally {
    host.close();
    stopOutput();
  }
}
