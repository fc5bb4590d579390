import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { listen } from '../../../src/cli/app-server';
import { type BareBrowser, openBareBrowser } from '../player/bare-browser';

const WORKLET = `registerProcessor('empty', class extends AudioWorkletProcessor {
  process([input], [output]) {
    for (let channel = 0; channel < input.length; channel++) output[channel].set(input[channel]);
    return true;
  }
});`;

const PLAY = `(async () => {
  const context = new AudioContext({ latencyHint: 'playback' });
  await context.audioWorklet.addModule('worklet.js');
  window.music = Object.assign(new Audio(URL.createObjectURL(await (await fetch('music')).blob())), { loop: true });
  context.createMediaElementSource(music).connect(new AudioWorkletNode(context, 'empty')).connect(context.destination);
  await music.play();
})(), true`;

/** A fresh browser that plays the file through a worklet that only copies it. */
export async function withControl<Result>(
  musicPath: string,
  measure: (control: BareBrowser) => Promise<Result>,
): Promise<Result> {
  const server = createServer(({ url }, response) => {
    if (url === '/music') response.end(readFileSync(musicPath));
    else if (url === '/worklet.js') response.setHeader('Content-Type', 'text/javascript').end(WORKLET);
    else response.setHeader('Content-Type', 'text/html').end('<!doctype html><title>Control</title>');
  });
  const folder = mkdtempSync(join(tmpdir(), 'auricle-control-'));
  const browser = await openBareBrowser(folder, `http://127.0.0.1:${await listen(server, 0, '127.0.0.1')}/`);
  try {
    await browser.until(`document.title === 'Control'`);
    await browser.until(PLAY);
    await browser.until('window.music?.currentTime > 1');
    return await measure(browser);
  } finally {
    await browser.close();
    server.close();
    rmSync(folder, { recursive: true, force: true });
  }
}
