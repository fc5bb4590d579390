import { expect, test } from 'vitest';
import { readSources } from './support/circles';

const SOURCES = [...readSources()];
const isComment = (line = '') => /^\s*(\/\/|\/?\*)|\s\/\/ /.test(line);

/** Where the pattern starts in a line of code, unless that is excused. */
function linesWith(pattern, sources, isExcused = (_match, _near) => false) {
  return sources.flatMap(([path, text]) => {
    const lines = text.split('\n');
    return [...text.matchAll(pattern)].flatMap(({ 0: match, index }) => {
      const at = text.slice(0, index).split('\n').length - 1;
      const isSkipped =
        /^\s*(\/\/|\/?\*)/.test(lines[at]) || isExcused(match, lines.slice(Math.max(0, at - 1), at + 2));
      return isSkipped ? [] : [`${path}:${at + 1}: ${lines[at].trim()}`];
    });
  });
}

/** A failure that is itself the expected answer may be ignored, as `_error` with a comment beside it that says why. */
const droppedCauses = (sources) =>
  linesWith(
    /\bcatch\s*(\{|\(\s*(async )?(\(\s*\)|\(?_))/g,
    sources,
    (match, near) => match.endsWith('_') && near.some(isComment),
  );

const spelledRoutes = (sources) => linesWith(/['"`](\.\/)?#\//g, sources);

/** One made by hand would put back a snapshot, and stay on offer when it no longer applies. */
const ownUndos = (sources) => linesWith(/label: ['"`]Undo\b/g, sources);

test('only the kit offers Undo', () => {
  expect(ownUndos(SOURCES.filter(([path]) => path !== 'src/ui/kit/undo.ts'))).toEqual([]);
});

test('no catch drops its cause', () => {
  expect(droppedCauses(SOURCES)).toEqual([]);
});

test('only the table of routes spells an address', () => {
  // The service worker cannot import from ui. The routes' own test holds its one address.
  expect(spelledRoutes(SOURCES.filter(([path]) => path !== 'src/platform/library/share.ts'))).toEqual([]);
});

test('every style is in a layer', () => {
  const styles = SOURCES.filter(([path]) => path.endsWith('.css'));
  const kit = styles.find(([path]) => path === 'src/ui/kit/kit.css')[1];
  const isLayered = ([path, text]) =>
    kit === text ||
    kit.includes(`@import "${path.replace('src/ui/kit', '.')}" layer(`) ||
    /^@layer screens \{\n( .*\n|\n)*\}\n$/.test(text.replace(/^\/\*.*?\*\/\s*/s, ''));
  expect(styles.filter((style) => !isLayered(style)).map(([path]) => path)).toEqual([]);
});

test.each([
  [droppedCauses, 'try {} catch {}'],
  [droppedCauses, 'work.catch(() => {});'],
  [droppedCauses, 'work.catch(\n  async () => 0,\n);'],
  [droppedCauses, 'work.catch((_error) => {});'],
  [ownUndos, "toast(text, { action: { label: 'Undo', run } });"],
  [spelledRoutes, '<a href="#/player" />'],
])('the checks would refuse case %#', (check, text) => {
  expect(check([['a.ts', text]])).toHaveLength(1);
});
