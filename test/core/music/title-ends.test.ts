import { expect, test } from 'vitest';
import { tellingPartsOf } from '../../../src/core/music/title-ends';

test.each([
  [
    ['Goldberg Variations: No. 12', 'Aria', 'Goldberg Variations: No. 13'],
    ['12', 'Aria', '13'],
  ],
  [
    ['The Long Road, Part 1 (Remastered)', 'The Long Road, Part 2 (Remastered)'],
    ['1 (Remastered)', '2 (Remastered)'],
  ],
  [
    ['A Night at the Harbour', 'A Night at the Harbour (Live)'],
    ['Harbour', 'Harbour (Live)'],
  ],
  [
    ['交響曲第九番ニ短調合唱付き第一楽章', '交響曲第九番ニ短調合唱付き第二楽章'],
    ['き第一楽章', 'き第二楽章'],
  ],
  [
    ['The End', 'The Edge', 'The End'],
    ['The End', 'The Edge', 'The End'],
  ],
])('%j are told apart by %j', (titles, ends) => {
  const starts = tellingPartsOf(titles);
  expect(titles.map((title) => title.slice(starts.get(title)))).toEqual(ends);
});
