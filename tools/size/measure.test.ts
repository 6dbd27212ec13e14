import { expect, test } from 'vitest';
import { MAIN_IMPORTS, measure, NO_CODEGEN, READ_IMPORTS } from './measure.js';

const modelsIn = (program: string) => [...measure(program).modules.keys()].filter((name) => name.includes('/models/'));

test('models that a program does not import drop out', () => {
  // The resolver needs `array` itself.
  expect(modelsIn(MAIN_IMPORTS).sort()).toEqual(['core/models/array', 'core/models/object', 'core/models/scalars']);
  expect(modelsIn(`${MAIN_IMPORTS} export { isoDate } from '@wirefit/core';`)).toContain('core/models/iso-date');
});

test('they drop out of a module that is partly used', () => {
  const scalars = (program: string) => measure(program).modules.get('core/models/scalars')!;
  expect(scalars(MAIN_IMPORTS)).toBeLessThan(scalars(`${MAIN_IMPORTS} export { number } from '@wirefit/core';`));
});

test('they drop out of `import * as w` too', () => {
  const program = "import * as w from '@wirefit/core'; console.log(w.parse(w.object({ a: w.string() }), '{}'));";
  expect(modelsIn(program).sort()).toEqual(modelsIn(MAIN_IMPORTS).sort());
});

test('each code generator comes with the function that needs it, and neither under the condition', () => {
  const generators = (program: string, conditions?: string[]) =>
    [...measure(program, conditions).modules.keys()].filter((name) => name.includes('/generate-')).sort();
  const forWriting = ['core/codegen/generate-write', 'core/codegen/native/generate-copy'];
  expect(generators(MAIN_IMPORTS)).toEqual(['core/codegen/generate-read', ...forWriting]);
  expect(generators(READ_IMPORTS)).toEqual(['core/codegen/generate-read']);
  expect(generators("export { stringify } from '@wirefit/core';")).toEqual(forWriting);
  expect(generators(MAIN_IMPORTS, [NO_CODEGEN])).toEqual([]);
});
