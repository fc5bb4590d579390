import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Each source file's text, by its path. */
export function readSources(roots = ['src', 'worklets'], pattern = /\.(tsx?|css)$/) {
  const paths = roots.flatMap((root) => readdirSync(root, { recursive: true }).map((name) => join(root, name)));
  return new Map(paths.filter((path) => pattern.test(path)).map((path) => [path, readFileSync(path, 'utf8')]));
}

/** Every relative path in quotes: imports, type imports, late imports, globs and workers' URLs. */
export function targetsOf(path, text) {
  const code = text.replace(/^\s*(\/\*|\*|\/\/).*$/gm, '');
  return [...code.matchAll(/['"`](\.\.?(?:\/[^'"`?]*)?)(?=['"`?])/g)]
    .filter(({ index, 1: target }) => target.length > 2 || /(from |import ?\(?)$/.test(code.slice(0, index)))
    .map(([, target]) => join(dirname(path), target));
}

/** Two files meet in the folder that holds both. These are their parts of it: each the file itself, or a subfolder. */
function partsWhereTheyMeet(from, to) {
  const paths = [from, to].map((path) => path.replace(/^src\//, '').split('/'));
  const depth = paths[0].findIndex((name, at) => name !== paths[1][at]);
  return paths.map((names) => names.slice(0, depth + 1).join('/'));
}

/**
 * Circles between files or folders, each as its imports in turn. Within a folder, each subfolder counts as one. A
 * circle of files always shows as one of these, in the folder that holds them all.
 */
export function circlesIn(sources) {
  const edges = new Map();
  for (const [path, text] of sources) {
    for (const target of targetsOf(path, text)) {
      const file = ['', '.ts', '.tsx', '/index.ts'].map((end) => target + end).find((name) => sources.has(name));
      if (!file || file === path) continue;
      const [from, to] = partsWhereTheyMeet(path, file);
      edges.set(from, (edges.get(from) ?? new Map()).set(to, `${path} → ${file}`));
    }
  }
  const circles = [];
  const done = new Set();
  function visit(part, trail) {
    const start = trail.findIndex(({ from }) => from === part);
    if (start >= 0) return circles.push(trail.slice(start).map(({ text }) => text));
    if (done.has(part)) return;
    for (const [to, text] of edges.get(part) ?? []) visit(to, [...trail, { from: part, text }]);
    done.add(part);
  }
  for (const part of edges.keys()) visit(part, []);
  return circles;
}
