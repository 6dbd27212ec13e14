import { expect, it } from 'vitest';
import { forceModes } from './codegen-mode.js';

const source = (codegen: string, native: string) =>
  `// 'auto'\nexport const defaultCodegen: Codegen = '${codegen}';\nexport const defaultNative: NativeCalls = '${native}';`;

it('replaces the defaults and nothing else', () => {
  expect(forceModes(source('auto', 'auto'), { codegen: 'never', native: 'always' })).toBe(source('never', 'always'));
});

it('fails when a declaration has changed', () => {
  const modes = { codegen: 'always', native: 'always' } as const;
  expect(() => forceModes("export const defaultCodegen = 'auto';", modes)).toThrow('must contain exactly');
  expect(() => forceModes(source('auto', 'never'), modes)).toThrow('must contain exactly');
});
