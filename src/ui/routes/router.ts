import { signal } from '@preact/signals';
import { type Href, routes } from './routes';

function readPlace() {
  const [path, ...query] = location.hash.slice(1).split('?');
  return { path: path.replace(/\/+$/, '') || '/', query: new URLSearchParams(query.join('?')) };
}

export const place = signal(readPlace());

/** How many entries of the history before this one are the app's own. */
let depth: number = history.state?.depth ?? 0;
history.replaceState({ depth }, '');

addEventListener('hashchange', () => {
  depth = history.state?.depth ?? depth + 1;
  history.replaceState({ depth }, '');
  place.value = readPlace();
});

export function navigate(to: Href, { replace = false } = {}): void {
  if (replace || location.hash === to) history.replaceState({ depth }, '', to);
  else history.pushState({ depth: ++depth }, '', to);
  place.value = readPlace();
}

/** Like the browser's button, but never out of the app. */
export function goBack(fallback = routes.home()): void {
  if (depth > 0) history.back();
  else navigate(fallback, { replace: true });
}
