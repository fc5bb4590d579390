import type { ComponentChildren } from 'preact';

/** A whole sentence with marked parts, as in `rich(t('Open the <a>library</a>.'), { a: (text) => <a …>{text}</a> })`. */
export function rich(text: string, marks: Record<string, (text: string) => ComponentChildren>): ComponentChildren {
  const parts = text.split(new RegExp(`<(${Object.keys(marks).join('|')})>(.*?)</\\1>`));
  return parts.map((part, at) => [part, null, at % 3 === 2 && marks[parts[at - 1]](part)][at % 3]);
}
