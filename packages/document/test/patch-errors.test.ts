import * as w from '@wirefit/core';
import { applyPatch, type JsonPatchOperation, type PatchOptions } from '@wirefit/document';
import { describe, expect, test } from 'vitest';
import { errorOf } from './edit.js';

const TEXT = '{\n  "list": [1],\n  "body": "{\\"a\\": 1}",\n  "blob": "eyJzZWNyZXQiOjF9"\n}';
const PASSES = { op: 'test', path: '/list/0', value: 1 };

function failure(operation: unknown, options?: PatchOptions, text = TEXT) {
  const error = errorOf(() => applyPatch(text, [PASSES, operation] as JsonPatchOperation[], options));
  expect(error.message).toMatch(/^Operation 1: /);
  expect(error.message).not.toMatch(/secret|eyJ/);
  return [error.code, error.path, error.line, error.column];
}

describe('an operation that does not fit the input is located there', () => {
  test.for([
    [{ op: 'remove', path: '/nope' }, ['missing_target', ['nope'], 1, 1]],
    [{ op: 'remove', path: '/toString' }, ['missing_target', ['toString'], 1, 1]],
    [{ op: 'replace', path: '/list/1', value: 'secret' }, ['missing_target', ['list', 1], 2, 11]],
    [{ op: 'remove', path: '/list/-' }, ['missing_target', ['list', '-'], 2, 11]],
    [{ op: 'add', path: '/list/2', value: 0 }, ['missing_target', ['list', 2], 2, 11]],
    [{ op: 'add', path: '/list/01', value: 0 }, ['missing_target', ['list', '01'], 2, 11]],
    [{ op: 'move', from: '/list/0', path: '/list/1' }, ['missing_target', ['list', 1], 2, 11]],
    [{ op: 'add', path: '/list/0/a', value: 0 }, ['missing_target', ['list', 0, 'a'], 2, 12]],
    [{ op: 'copy', from: '/body/b', path: '/c' }, ['missing_target', ['body', 'b'], 3, 11]],
    [{ op: 'test', path: '/body/a', value: 'secret' }, ['failed_test', ['body', 'a'], 3, 20]],
    [{ op: 'remove', path: '/blob/a' }, ['invalid_json', ['blob'], 4, 12]],
  ] as const)('%j', ([operation, expected]) => expect(failure(operation)).toEqual(expected));

  test('or at what holds it, if the patch added the value', () => {
    const error = errorOf(() =>
      applyPatch(TEXT, [
        { op: 'add', path: '/list/-', value: { a: 'text' } },
        { op: 'remove', path: '/list/1/a/b' },
      ]),
    );
    expect(error).toMatchObject({ code: 'invalid_json', path: ['list', 1, 'a'], line: 2, column: 11 });
  });

  test('or at the start of an input with no value', () => {
    const error = errorOf(() => applyPatch(' ', [{ op: 'replace', path: '', value: 1 }]));
    expect(error.message).toBe(
      'Operation 0: The input holds no value (line 1, column 1). Start the patch with an "add" whose path is "".',
    );
  });
});

describe('a malformed operation is located in the patch', () => {
  test.for([
    [null, [1]],
    [{ op: 'secret', path: '' }, [1, 'op']],
    [{ op: 'remove', path: 'secret' }, [1, 'path']],
    [{ op: 'remove', path: '/a~' }, [1, 'path']],
    [{ op: 'remove', path: '' }, [1, 'path']],
    [{ op: 'add', path: '/a' }, [1, 'value']],
    [{ op: 'copy', path: '/a' }, [1, 'from']],
    [{ op: 'move', from: '/list', path: '/list/0' }, [1, 'path']],
  ] as const)('%j', ([operation, path]) => {
    expect(failure(operation)).toEqual(['invalid_patch', path, undefined, undefined]);
    expect(errorOf(() => applyPatch(TEXT, JSON.stringify([PASSES, operation], null, 1)))).toMatchObject({
      code: 'invalid_patch',
      message: expect.stringMatching(/^Operation 1: .* in the patch at /),
      path,
      line: expect.any(Number),
    });
  });

  test('as is a value that JSON cannot hold', () => {
    expect(failure({ op: 'add', path: '/a', value: [new Date(0)] }).slice(0, 2)).toEqual([
      'wrong_type',
      [1, 'value', 0],
    ]);
  });

  test.for([
    ['{}', 'invalid_patch'],
    ['[{"op":"add","path":"/a","value":1,"op":"remove"}]', 'invalid_patch'],
    ['[{op:"remove"}]', 'invalid_json'],
    [undefined, 'invalid_patch'],
  ] as const)('as is the patch %j', ([patch, code]) => {
    expect(errorOf(() => applyPatch(TEXT, patch as string, { dialect: 'lenient' })).code).toBe(code);
  });
});

test('the whole input is checked, also where no pointer leads', () => {
  const remove = [{ op: 'remove', path: '/0' }] as const;
  expect(errorOf(() => applyPatch('[1,\n[tru]]', remove))).toMatchObject({ code: 'invalid_json', line: 2 });
  expect(errorOf(() => applyPatch('// no value', [])).code).toBe('invalid_json');
  const serializer = w.createSerializer({ duplicates: 'error' });
  expect(errorOf(() => applyPatch('[1,{"a":1,"a":2}]', remove, { serializer })).code).toBe('duplicate_member');
  expect(errorOf(() => applyPatch('[1]', remove, { key: 'id' } as PatchOptions)).code).toBe('invalid_option');
});

describe('limits', () => {
  test('hold for the depth of the result', () => {
    const options = { limits: { depth: 2 } };
    const tooDeep = ['depth_limit', ['list', 0], 2, 11];
    expect(failure({ op: 'add', path: '/list/0', value: [] }, options)).toEqual(tooDeep);
    expect(failure({ op: 'copy', from: '/list', path: '/list/0' }, options)).toEqual(tooDeep);
    expect(failure({ op: 'replace', path: '/list/0', value: {} }, options)[0]).toBe('depth_limit');
    expect(failure({ op: 'move', from: '/list', path: '/body/a' }, { limits: { depth: 3 } })[0]).toBe('depth_limit');
    expect(failure({ op: 'remove', path: '/body/a' }, options)[0]).toBe('depth_limit');
  });

  test('hold for embedded text, numbers and output', () => {
    expect(failure({ op: 'remove', path: '/body/a' }, { limits: { embedded: 7 } })[0]).toBe('embedded_limit');
    expect(failure({ op: 'add', path: '/a', value: 12345n }, { limits: { number: 4 } })[0]).toBe('number_limit');
    const grow = (output: number) => applyPatch('["é"]', [{ op: 'add', path: '/-', value: 1 }], { limits: { output } });
    expect(grow(8)).toBe('["é",1]');
    expect(errorOf(() => grow(7))).toMatchObject({ code: 'output_limit', line: 1 });
  });

  test('stop a patch that doubles the text with each operation', () => {
    const options = { limits: { output: 100_000 } };
    const copies = Array.from({ length: 60 }, () => ({ op: 'copy', from: '', path: '/-' }) as const);
    expect(errorOf(() => applyPatch('[]', copies, options)).code).toBe('output_limit');
    const layers = Array.from(
      { length: 60 },
      (_, i) => ({ op: 'add', path: '/0'.repeat(i + 1), value: '[]' }) as const,
    );
    expect(errorOf(() => applyPatch('[]', layers, options)).code).toBe('output_limit');
  });
});
