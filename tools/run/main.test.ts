import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { scratchFolder } from '../testing/scratch.js';

it("runs TypeScript in the user's folder, passing on Node options, arguments and the exit code", () => {
  const folder = scratchFolder({
    'input.txt': 'hello',
    'script/read.ts': `
      import { readFileSync } from 'node:fs';
      export const read = (file: string): string => readFileSync(file, 'utf8');`,
    'script/main.ts': `
      import { read } from './read.js';
      console.log(read(process.argv[2]!), process.argv[3], typeof gc);
      process.exitCode = 3;`,
  });
  const main = fileURLToPath(new URL('main.mjs', import.meta.url));
  const args = [main, '--expose-gc', join(folder, 'script/main.ts'), 'input.txt', '--flag'];
  const result = spawnSync(process.execPath, args, { env: { ...process.env, INIT_CWD: folder }, encoding: 'utf8' });
  expect(result).toMatchObject({ stdout: 'hello --flag function\n', status: 3 });
});
