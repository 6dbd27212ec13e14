import * as w from '@wirefit/core';
import { type } from 'arktype';
import { expect, test } from 'vitest';
import { z } from 'zod';

test("another library's schema in the place of a model is pointed to the bridge", () => {
  for (const schema of [z.string(), type('string')]) {
    expect(w.safeParse(schema as never, '"a"')).toMatchObject({
      error: { code: 'invalid_model', hint: expect.stringContaining('fromStandard()') },
    });
  }
});
