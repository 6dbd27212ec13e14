import { expect, it } from 'vitest';
import { forceMode } from './codegen-mode.js';

it('replaces the default and nothing else', () => {
  expect(forceMode("// 'auto'\nexport const defaultCodegen: Codegen = 'auto';", 'never')).toBe(
    "// 'auto'\nexport const defaultCodegen: Codegen = 'never';",
  );
});

it('fails when the declaration has changed', () => {
  expect(() => forceMode("export const defaultCodegen = 'auto';", 'always')).toThrow('must contain exactly');
});
