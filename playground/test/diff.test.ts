import fc from 'fast-check';
import { expect, it } from 'vitest';
import { changesBetween } from '../src/worker/changes.js';
import { diffOf } from '../src/worker/hunks.js';

function withChanges(before: string, after: string): string {
  let text = '';
  let end = 0;
  for (const { at, removed, added } of changesBetween(before, after)) {
    expect(before.slice(at, at + removed.length)).toBe(removed);
    text += before.slice(end, at) + added;
    end = at + removed.length;
  }
  return text + before.slice(end);
}

const numbers = (count: number, suffix: string): string => Array.from({ length: count }, (_, n) => n + suffix).join();

it('finds changes that make one text of the other', () => {
  const text = fc.string({ unit: fc.constantFrom('a', '1', '"', '\\', ',', ' ', '\n', '\r', '😀') });
  fc.assert(fc.property(text, text, (before, after) => withChanges(before, after) === after));
});

it.each([
  ['every number differs', numbers(3000, '.0'), numbers(3000, '')],
  ['much is removed', `[${numbers(3000, '')}]`, '[]'],
  ['much is added', '[x]', `[${numbers(3000, '')}]`],
])('does so too where %s', (_, before, after) => {
  expect(withChanges(before, after)).toBe(after);
});

it('shows each change whole, on its line', () => {
  expect(diffOf('{\r\n  "a": 2.50\r\n}', '{\r\n  "a": 2.5\r\n}').hunks).toEqual([
    {
      line: 2,
      pieces: [
        { kind: 'same', text: '"a": ' },
        { kind: 'removed', text: '2.50' },
        { kind: 'added', text: '2.5' },
      ],
    },
  ]);
});

it('says what it leaves out', () => {
  expect(diffOf(numbers(100, '.0'), numbers(100, ''))).toMatchObject({ count: 100, isComplete: true });
  expect(diffOf(numbers(101, '.0'), numbers(101, ''))).toMatchObject({ count: 100, isComplete: false });
  expect(diffOf('', 'x'.repeat(1000)).hunks[0]!.pieces.at(-1)).toEqual({ kind: 'skipped', text: '… 600 more added ' });
});
