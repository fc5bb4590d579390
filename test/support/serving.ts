import { spawn } from 'node:child_process';
import { onTestFinished } from 'vitest';

/** Starts a server for one test, and waits until it has printed its address on loopback. */
export function startServing(command, words, options = {}) {
  const child = spawn(command, words, { stdio: ['ignore', 'pipe', 'inherit'], ...options });
  onTestFinished(() => child.kill());
  return new Promise((resolve, reject) => {
    let output = '';
    child.on('exit', () => reject(new Error(`The server stopped: ${output}`)));
    child.stdout.on('data', (text) => {
      output += text;
      const [url, port] = /https?:\/\/127\.0\.0\.1:(\d+)\//.exec(output) ?? [];
      if (url) resolve({ url, port: Number(port), output });
    });
  });
}
