import { parse } from '@wirefit/core';
import { fromZod } from '@wirefit/zod';
import type { Library } from './library.js';
import { schemaOf } from './zod.js';

/** The very schema that zod is timed with, as a model. */
export const bridged: Library = {
  reader(description) {
    const model = fromZod(schemaOf(description));
    return (text) => parse(model, text);
  },
};
