/** Tells the app's other tabs to read again what this one has written. */
import { logged } from '../errors/log';

const channel = new BroadcastChannel('auricle');
const thisTab = new EventTarget();

export function announceChange(topic: string): void {
  channel.postMessage(topic);
  thisTab.dispatchEvent(new MessageEvent('message', { data: topic }));
}

/** For a writer that cannot reach the reader, which is in a later layer or is not loaded. */
export function announceChangeHereToo(topic: string): void {
  announceChange(topic);
  channel.dispatchEvent(new MessageEvent('message', { data: topic }));
}

/** A listener that fails is made good by the next change. */
function listen(sources: EventTarget[], topics: string[], listener: () => unknown): () => void {
  function filter(event: Event) {
    if (topics.includes((event as MessageEvent).data)) Promise.resolve(listener()).catch(logged('following a change'));
  }
  for (const source of sources) source.addEventListener('message', filter);
  return () => {
    for (const source of sources) source.removeEventListener('message', filter);
  };
}

/** These two return a function that stops listening. */
export const onChangeElsewhere = (topic: string, listener: () => unknown) => listen([channel], [topic], listener);

export const onChangeAnywhere = (topics: string[], listener: () => unknown) =>
  listen([channel, thisTab], topics, listener);
