import * as w from '@wirefit/core';
import { madeFrom, TWINS } from './twins.js';

/** The built-in models, in a form that `TWINS` can replace. */
export const tuple: typeof w.tuple = (models) => madeFrom(w.tuple(models), models);
export const set: typeof w.set = (item) => madeFrom(w.set(item), item);

export const twinWires = Object.entries(TWINS).map(([name, twins]) => ({
  name,
  serializer: w.createSerializer({ converters: [twins] }),
}));

/** What a call gives, or all that its error says, to compare one wire with another. */
export function outcomeOf(run: () => unknown): unknown {
  try {
    return { result: run() };
  } catch (error) {
    if (error instanceof w.WireError) return { issues: error.issues };
    throw error;
  }
}
