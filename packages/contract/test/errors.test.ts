import { formatPath, modelError, quote, RawJson, shareIdentity, WireError, type Issue } from '@wirefit/contract';
import { describe, expect, it, vi } from 'vitest';

const issue: Issue = {
  code: 'wrong_type',
  message: 'Expected a number',
  hint: 'Fix it.',
  path: ['a', 0],
  line: 2,
  column: 3,
  offset: 9,
};

describe('WireError', () => {
  it('is an Error with the fields of its first issue', () => {
    const error = new WireError([issue]);
    expect(error).toBeInstanceOf(Error);
    expect(error).toMatchObject({
      ...issue,
      name: 'WireError',
      message: 'Expected a number at a[0] (line 2, column 3). Fix it.',
      issues: [issue],
    });
  });

  it('counts the other issues', () => {
    expect(new WireError([issue, issue]).message).toMatch(/Fix it\. \(1 more issue\)$/);
    expect(new WireError([issue, issue, issue]).message).toMatch(/Fix it\. \(2 more issues\)$/);
  });

  it('leaves out a place that it does not have', () => {
    expect(modelError('Two clash', 'Rename one.')).toMatchObject({
      code: 'invalid_model',
      message: 'Two clash. Rename one.',
    });
  });

  it('has a cause only if something was thrown, even undefined', () => {
    expect('cause' in new WireError([issue])).toBe(false);
    expect('cause' in new WireError([{ ...issue, cause: undefined }])).toBe(true);
  });
});

describe('paths', () => {
  it.each([
    [[], ''],
    [[0, 'a', '$b', 1], '[0].a.$b[1]'],
    [['0', 'a.b', '', 'a\n'], '["0"]["a.b"][""]["a\\n"]'],
  ])('spell %j as JavaScript would', (path, text) => {
    expect(formatPath(path)).toBe(text);
  });

  it('quote whatever a terminal would act on', () => {
    expect(quote('é"\u001b\u007f\u009b\u2028\u202e')).toBe(String.raw`"é\"\u001b\u007f\u009b\u2028\u202e"`);
  });
});

describe('instanceof', () => {
  it('holds across two copies of the package', async () => {
    vi.resetModules();
    const copy = await import('@wirefit/contract');
    expect(copy.WireError).not.toBe(WireError);
    expect(new copy.WireError([issue]) instanceof WireError).toBe(true);
    expect(new copy.RawJson('1') instanceof RawJson).toBe(true);
  });

  it('does not hold for a look-alike, another shared class, or a subclass', () => {
    class Other {}
    class Special extends RawJson {}
    shareIdentity(Other, 'Other');
    const values: unknown[] = [{ text: '1', strictText: '1' }, new Other(), null, '1', new Special('1')];
    expect(values.map((value) => value instanceof RawJson)).toEqual([false, false, false, false, true]);
    expect(new RawJson('1') instanceof Special).toBe(false);
  });
});
