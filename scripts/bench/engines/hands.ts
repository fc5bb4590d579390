import { setTimeout as sleep } from 'node:timers/promises';
import type { Href } from '../../../src/ui/routes/routes';
import { decodeRecording, readAudioTap } from '../browser/audio-tap';
import { type Engine, until } from './engine';

/** Two presses that are closer than this would be one double click. */
const BETWEEN_PRESSES_MS = 600;

/** A function as text for the page. The compiler has wrapped its inner functions in a helper that the page lacks. */
export function callInPage(action: (...words: never[]) => unknown, ...words: unknown[]): string {
  return `((__name) => (${action})(...${JSON.stringify(words)}))((named) => named)`;
}

/** Runs in the page. A name that starts with a dot is a selector. */
function middleOfControl(name: string): [number, number] | undefined {
  const nameOf = (element: Element) => (element.getAttribute('aria-label') ?? element.textContent).trim();
  const controls = [
    ...document.querySelectorAll<HTMLElement>('a, button:enabled:not([aria-disabled="true"]), label'),
  ].filter((element) => element.offsetWidth > 0);
  const control =
    controls.findLast((element) => name.startsWith('.') && element.matches(name)) ??
    controls.find((element) => nameOf(element) === name) ??
    controls.find((element) => nameOf(element).startsWith(name));
  if (!control) return undefined;
  control.scrollIntoView({ block: 'center' });
  const { x, y, width, height } = control.getBoundingClientRect();
  const middle: [number, number] = [x + width / 2, y + height / 2];
  return control.contains(document.elementFromPoint(...middle)) ? middle : undefined;
}

/** Runs in the page: no driver can work the system's own file dialog. */
function offerFile(name: string, base64: string): void {
  const chosen = new DataTransfer();
  chosen.items.add(new File([Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0))], name));
  const input = document.querySelector('input[type="file"][multiple]') as HTMLInputElement;
  input.files = chosen.files;
  input.dispatchEvent(new Event('change', { bubbles: true }));
}

export function handsOn(engine: Engine) {
  const waitFor = <Value>(what: string, expression: string) => until(what, () => engine.run<Value>(expression));
  return {
    waitFor,
    see: (text: string) => waitFor(`"${text}"`, `document.body.innerText.includes(${JSON.stringify(text)})`),
    /** Waits until the control has stopped moving. */
    async tap(name: string) {
      const find = () => engine.run<[number, number] | undefined>(callInPage(middleOfControl, name));
      const middle = await until(`a control "${name}"`, async () => {
        const first = await find();
        if (first) await sleep(BETWEEN_PRESSES_MS);
        return first && String(await find()) === String(first) ? first : undefined;
      });
      await engine.press([middle]);
    },
    go: (href: Href) => engine.run(`void (location.hash = ${JSON.stringify(href)})`),
    choose: (name: string, bytes: Uint8Array) =>
      engine.run(callInPage(offerFile, name, Buffer.from(bytes).toString('base64'))),
    async record(seconds: number) {
      await waitFor('the sound to start', `window.audioTap?.context.state === 'running'`);
      return decodeRecording(await engine.run(callInPage(readAudioTap, seconds)));
    },
  };
}
