/** Routes live in the hash, so the app works from any folder of any static host. */
import { signal } from '@preact/signals';
import type { ComponentType } from 'preact';

export type Tab = 'home' | 'player' | 'library' | 'profiles' | 'settings';

export interface ScreenProps {
  params: Record<string, string>;
}

/** Each folder of screens lists its own in routes.ts. */
export interface Route {
  /** A part that starts with a colon is a parameter. */
  path: string;
  load(): Promise<{ default: ComponentType<ScreenProps> }>;
  /** Without one, the screen is a step of a task and has the whole window. */
  tab?: Tab;
}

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

export function navigate(to: string, { replace = false } = {}): void {
  if (replace || location.hash === `#${to}`) history.replaceState({ depth }, '', `#${to}`);
  else history.pushState({ depth: ++depth }, '', `#${to}`);
  place.value = readPlace();
}

/** Like the browser's button, but never out of the app. */
export function goBack(fallback = '/'): void {
  if (depth > 0) history.back();
  else navigate(fallback, { replace: true });
}

export function matchRoute(routes: Route[], path: string): (ScreenProps & { route: Route }) | undefined {
  const parts = path.split('/');
  for (const route of routes) {
    const pattern = route.path.split('/');
    if (pattern.length === parts.length && pattern.every((part, at) => part.startsWith(':') || part === parts[at])) {
      const params = pattern.flatMap((part, at) => (part.startsWith(':') ? [[part.slice(1), parts[at]]] : []));
      return { route, params: Object.fromEntries(params) };
    }
  }
}
