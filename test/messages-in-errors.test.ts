import { readdirSync, readFileSync } from 'node:fs';
import { parseSync, Visitor } from 'vite';
import { expect, test } from 'vitest';
import { sourceMessages } from '../scripts/build/messages/extract';

/** Whether an expression can come to words that are written in it. */
function hasBareWords(node): boolean {
  if (node?.type === 'Literal') return typeof node.value === 'string';
  if (node?.type === 'TemplateLiteral') return true;
  if (node?.type === 'ConditionalExpression') return [node.consequent, node.alternate].some(hasBareWords);
  return ['LogicalExpression', 'BinaryExpression'].includes(node?.type) && [node.left, node.right].some(hasBareWords);
}

function bareErrorsIn(file: string, source: string): string[] {
  const places: string[] = [];
  new Visitor({
    NewExpression({ callee, arguments: [reason], start }) {
      if (callee.type !== 'Identifier' || callee.name !== 'InputError' || !hasBareWords(reason)) return;
      places.push(`${file}:${source.slice(0, start).split('\n').length}`);
    },
  }).visit(parseSync(file, source).program);
  return places;
}

test('bare words in an error are found', () => {
  const lines = ["'No.'", '`No.`', "a ? b : 'No.'", "a ?? 'No.'", "message('a.b', 'No.')"];
  const source = lines.map((reason) => `new InputError(${reason});`).join('\n');
  expect(bareErrorsIn('a.ts', source)).toEqual(['a.ts:1', 'a.ts:2', 'a.ts:3', 'a.ts:4']);
});

test('only the command line raises errors in bare words', () => {
  const files = readdirSync('src', { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.tsx?$/.test(name) && !/^cli\b/.test(name))
    .map((name) => [`src/${name}`, readFileSync(`src/${name}`, 'utf8')])
    .filter(([, source]) => source.includes('new InputError'));
  expect(files.flatMap(([file, source]) => bareErrorsIn(file, source))).toEqual([]);
});

test('each code has one template', { timeout: 60_000 }, () => {
  const codes = [...sourceMessages().values()].flatMap(({ context }) => (context?.includes('.') ? context : []));
  expect(codes.length).toBeGreaterThan(0);
  expect(codes.filter((code, index) => codes.indexOf(code) !== index)).toEqual([]);
});
