import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { expect, test } from 'vitest';
import { scratchFolder } from '../testing/scratch.js';
import { repositoryRoot } from '../workspace/layout.mjs';

const SEEDS = 3000;

/** The fuzzer on a copy of the packages in which one piece of one source file is replaced. */
async function fuzzerWith(file: string, right: string, wrong: string): Promise<typeof import('./fuzz.js')> {
  const planted = join(repositoryRoot, 'packages', file);
  const source = readFileSync(planted, 'utf8');
  expect(source).toContain(right);
  const outfile = join(scratchFolder({}), 'fuzz.mjs');
  await build({
    entryPoints: [join(repositoryRoot, 'tools/fuzz/fuzz.ts')],
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
    conditions: ['@wirefit/source'],
    plugins: [
      {
        name: 'plant',
        setup: (bundler) =>
          bundler.onLoad({ filter: /\.ts$/ }, ({ path }) =>
            path === planted ? { contents: source.replace(right, wrong), loader: 'ts' } : undefined,
          ),
      },
    ],
  });
  return import(pathToFileURL(outfile).href);
}

test.for([
  ['scanner', 'core/src/text/scanner.ts', 'byte === 13 || byte === 9;', 'byte === 13 || byte === 9 || byte === 31;'],
  ['json5', 'core/src/text/json5.ts', "v: '0b'", "v: '0c'"],
  ['arrayStream', 'stream/src/read/extent.ts', "if (code === 92) this.state = 'escape';", 'if (code === 92) at++;'],
  ['memberStream', 'stream/src/read/walker.ts', 'cursor.path.push(name);', 'cursor.path.push(text.slice(1, -1));'],
  ['valueStream', 'stream/src/read/tokens.ts', "if (context === '' && extent.bare) return", 'if (false) return'],
  ['sequenceStream', 'stream/src/read/sequence.ts', 'scan(cursor.text.slice(0, bound),', 'scan(cursor.text,'],
  ['eventStream', 'stream/src/read/event-frames.ts', 'this.last = text.slice(-1);', ''],
  ['patch', 'document/src/splice/entries.ts', 'if (this.inComment && !hasLineBreak', 'if (false && !hasLineBreak'],
  [
    'routes',
    'core/src/codegen/native/plain-copy.ts',
    'Number.isFinite(value) && !Object.is(value, -0)',
    'Number.isFinite(value)',
  ],
  ['routes', 'core/src/codegen/steps.ts', 'slot < 0 && reader.trace !== undefined', 'false'],
] as const)('the target %s finds a bug planted in %s', async ([target, file, right, wrong]) => {
  const { fuzz } = await fuzzerWith(file, right, wrong);
  let finding;
  for (let seed = 1; seed <= SEEDS && finding?.target !== target; seed++) finding = await fuzz(seed);
  expect(finding?.target).toBe(target);
});
