import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { expect, it } from 'vitest';
import { scratchFolder } from '../testing/scratch.js';
import { commandScript } from '../workspace/command.mjs';

const CONFIG = fileURLToPath(new URL('config.mjs', import.meta.url));

const SOUND = {
  'packages/core/package.json': JSON.stringify({
    imports: { '#late': { '@wirefit/source': './src/api/parse.ts', default: './dist/api/parse.js' } },
  }),
  'packages/core/src/index.ts': "export * from './api/parse.js';",
  'packages/core/src/api/parse.ts': "import '../text/scanner.js'; export type Parse = 1;",
  'packages/core/src/text/scanner.ts': "import '../errors/issue.js';",
  'packages/core/src/errors/issue.ts': '',
  'packages/core/test/helper.ts': "import './gone.js';",
  'packages/document/src/open.ts': "import './merge/merger.js';",
  'packages/document/src/merge/merger.ts': '',
  'packages/stream/src/a/one.ts': "import '../b/one.js';",
  'packages/stream/src/a/two.ts': 'export type Two = 2;',
  'packages/stream/src/b/one.ts': '',
};

function cruise(planted: Record<string, string>) {
  const args = [commandScript('dependency-cruiser', 'depcruise'), '--config', CONFIG, 'packages'];
  const cwd = scratchFolder({ ...SOUND, ...planted });
  const { status, stdout } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  const report = stripVTControlCharacters(stdout).replaceAll('packages/', '').replace(/\s+/g, ' ');
  return { status, report };
}

it('passes folders that import one way', () => {
  expect(cruise({})).toEqual({ status: 0, report: expect.stringContaining('no dependency violations') });
});

it('fails on an import of a later folder or a top-level file, also of a type or through an alias', () => {
  const { status, report } = cruise({
    'packages/core/src/text/typed.ts': "import type { Parse } from '../api/parse.js';",
    'packages/core/src/read/aliased.ts': "import '#late';",
    'packages/document/src/merge/up.ts': "import '../open.js';",
  });
  expect(report).toContain('folder-order: core/src/text/typed.ts → core/src/api/parse.ts');
  expect(report).toContain('folder-order: core/src/read/aliased.ts → core/src/api/parse.ts');
  expect(report).toContain('folder-order: document/src/merge/up.ts → document/src/open.ts');
  expect(status).toBeGreaterThan(0);
});

it('fails on a cycle of folders, though no files form one', () => {
  const { status, report } = cruise({ 'packages/stream/src/b/two.ts': "import type { Two } from '../a/two.js';" });
  expect(report).toContain('folder-cycle: stream/src/a → stream/src/b');
  expect(status).toBeGreaterThan(0);
});

it('fails on a place that the table does not list, and on an import that it cannot follow', () => {
  const { status, report } = cruise({
    'packages/core/src/utils/alone.ts': '',
    'packages/core/src/options.ts': "import './errors/issue.js';",
    'packages/document/src/editor.ts': "import './utils/used.js'; import './gone.js';",
    'packages/document/src/utils/used.ts': '',
  });
  expect(report).toContain('unlisted-place: core/src/utils/alone.ts');
  expect(report).toContain('unlisted-place: core/src/options.ts');
  expect(report).toContain('unlisted-place: document/src/editor.ts → document/src/utils/used.ts');
  expect(report).toContain('unresolved: document/src/editor.ts → ./gone.js');
  expect(status).toBeGreaterThan(0);
});
