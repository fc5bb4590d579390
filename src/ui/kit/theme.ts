import { computed, effect, signal } from '@preact/signals';
import * as v from 'valibot';
import { defineSetting } from '../../storage/settings';

export const theme = defineSetting('theme', v.picklist(['system', 'light', 'dark']), 'system');

const darkQuery = matchMedia('(prefers-color-scheme: dark)');
const systemIsDark = signal(darkQuery.matches);
darkQuery.addEventListener('change', () => {
  systemIsDark.value = darkQuery.matches;
});

export const isDark = computed(() => (theme.value === 'system' ? systemIsDark.value : theme.value === 'dark'));

/** A token as a canvas can use it. Draw again when `isDark` changes. */
export function tokenColor(token: `--${string}`): string {
  document.documentElement.dataset.theme = isDark.value ? 'dark' : 'light';
  const probe = document.body.appendChild(document.createElement('span'));
  probe.style.color = `var(${token})`;
  const { color } = getComputedStyle(probe);
  probe.remove();
  return color;
}

/** Keeps the page and the browser's own bars in the chosen theme. */
export function followTheme(): void {
  effect(() => {
    const color = tokenColor('--bg');
    for (const meta of document.querySelectorAll('meta[name="theme-color"]')) meta.setAttribute('content', color);
  });
}
