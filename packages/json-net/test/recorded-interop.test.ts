import { describe, expect, it } from 'vitest';
import { readRecording, suite } from '../../../tools/interop/suite.js';

const recording = readRecording();

describe.each(Object.entries(suite))('what .NET answered for the %s', (group, checks) => {
  const answers = recording[group]!;

  it('is recorded for exactly these checks', () => {
    expect(Object.keys(answers)).toEqual(checks.map(({ title }) => title));
  });

  if (checks.length > 100) {
    it(`agrees in all ${checks.length} cases`, () => {
      for (const { title, verify } of checks) expect(() => verify(answers[title]!), title).not.toThrow();
    });
  } else it.each(checks)('$title', ({ title, verify }) => verify(answers[title]!));
});
