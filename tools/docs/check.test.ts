import { expect, it } from 'vitest';
import { scratchFolder } from '../testing/scratch.js';
import { checkDocs, findPages } from './check.js';

const block = (info, ...lines) => ['```' + info, ...lines, '```', ''].join('\n');
const starting = (text) => expect.stringMatching(new RegExp(`^${text}`, 's'));

function check(files) {
  const root = scratchFolder(files);
  return checkDocs(root, findPages(root));
}

it('finds every page of the manual', () => {
  const pages = ['README.md', 'CONTRIBUTING.md', 'docs/deep/a.md', 'packages/raw/README.md'];
  const files = Object.fromEntries([...pages, 'docs/a.svg', 'packages/raw/package.json'].map((path) => [path, '{}']));
  expect(findPages(scratchFolder(files))).toEqual(pages);
  expect(check({})).toEqual(['There are no pages to check.']);
});

it('accepts samples that print what the page says', () => {
  const page = [
    block('ts', 'const a: number = await Promise.resolve(1);', 'console.log(a);', "console.error('two');"),
    'prints\n',
    block('text output', '1', 'two'),
    block('json', '{}'),
    block('ts continued', 'setTimeout(() => console.log(`+${a}`));'),
    block('diff output', '+1'),
    block('ts', "const a = 'a module of its own';"),
    '````md\n' + block('ts', 'quoted, so not a sample') + '````',
  ];
  expect(check({ 'README.md': page.join('\n') })).toEqual([]);
});

it('names the page and line of each broken sample', () => {
  const problems = check({
    'docs/a-type.md': '# Title\n\n' + block('ts', 'const list = [1];', 'const first: number = list[0];'),
    'docs/b-apart.md': block('ts', 'const a = 1;') + block('ts', 'const b = a;'),
    'docs/c-throws.md': block('ts', 'type A = 1;') + block('ts continued', '', "throw new Error('boom');"),
    'docs/d-differs.md': block('ts', 'console.log(1);') + block('text output', '2'),
    'docs/e-unshown.md': block('ts', 'console.log(1);') + block('text', '1'),
    'docs/f-silent.md': block('ts', '') + block('text output', '1'),
    'docs/g-repeats.md': (block('ts', 'console.log(1);') + block('text output', '1')).concat(
      block('ts continued', 'console.log(2);') + block('text output', '1', '2'),
    ),
    'docs/h-exits.md': block('ts', 'process.exit(0);'),
    'docs/i-nested.md': '- item\n\n' + block('ts', 'missing();').replace(/^/gm, '  '),
  });
  expect(problems).toEqual([
    starting('docs/a-type.md:5: TS2322'),
    starting('docs/b-apart.md:5: TS2304'),
    starting('docs/c-throws.md:6: the sample fails.*boom'),
    'docs/d-differs.md:4: the output differs. The page says\n    2\nbut the sample prints\n    1',
    starting('docs/e-unshown.md:1: the sample has no "text output" block'),
    starting('docs/f-silent.md:4: the output differs'),
    starting('docs/g-repeats.md:10: the output differs'),
    starting('docs/h-exits.md:1: the sample exits before its end'),
    starting('docs/i-nested.md:4: TS2304'),
  ]);
});

it('refuses blocks that would go unchecked', () => {
  const problems = check({
    'docs/a.md': block('typescript', '') + block('ts skip', '') + block('json output', ''),
    'docs/b.md': block('ts continued', ''),
    'docs/c.md': block('ts', '') + 'Two lines\nof text.\n' + block('text output', '1'),
    'docs/d.md': block('ts', '') + block('sh', 'ls') + block('text output', '1'),
    'docs/e.md': '```ts\n',
  });
  expect(problems).toEqual([
    starting('docs/a.md:1: "typescript" would go unchecked'),
    starting('docs/a.md:4: "ts skip" would go unchecked'),
    starting('docs/a.md:7: "json output" would go unchecked'),
    'docs/b.md:1: there is no ts block to continue',
    starting('docs/c.md:6: an output block must follow a ts block'),
    starting('docs/d.md:7: an output block must follow a ts block'),
    'docs/e.md:1: this block is never closed',
  ]);
});

it('accepts links that lead somewhere', () => {
  const problems = check({
    'README.md': '# Top\n[a](#top) [b](docs) [c](docs/a%20b.md#parsemodel-input "title") [d](https://example.com/x)',
    'docs/a b.md': '## `parse(model, input)`\n## Same\n## Same\n[a](#same-1) [b](../README.md#top) `list[0](gone)`',
  });
  expect(problems).toEqual([]);
});

it('names the page and line of each broken link', () => {
  const links = [
    '[`a`](gone.md)',
    '[b](#gone)',
    '[c](docs/a.md#comment)',
    '[d]: gone.md',
    '<img src="a.svg">',
    '[f](..)',
  ];
  expect(check({ 'README.md': links.join('\n'), 'docs/a.md': block('sh', '# comment') })).toEqual([
    'README.md:1: the link gone.md leads to no file',
    'README.md:2: the link #gone leads to no heading',
    'README.md:3: the link docs/a.md#comment leads to no heading',
    'README.md:4: the link gone.md leads to no file',
    'README.md:5: the link a.svg leads to no file',
    'README.md:6: the link .. leaves the repository',
  ]);
});
