import { createSerializer, WireError, type AnyModel, type Model, type Settings } from '@wirefit/core';

/** The `WireError` that `run` throws. Anything else fails the test. */
export function errorOf(run: () => unknown): WireError {
  try {
    run();
  } catch (error) {
    if (error instanceof WireError) return error;
    throw error;
  }
  throw new Error('Expected a WireError, but nothing was thrown');
}

export function readError(model: AnyModel, text: string, settings: Settings = {}): WireError {
  return errorOf(() => createSerializer(settings).parse(model as Model<any>, text));
}

/** Takes any value, since the point is often one that the compiler would refuse. */
export function writeError(model: AnyModel, value: unknown, settings: Settings = {}): WireError {
  return errorOf(() => createSerializer(settings).stringify(model as Model<any>, value));
}

/** The message of the error that binding a contradictory model gives. */
export function bindError(model: AnyModel, settings: Settings = {}): string {
  const error = errorOf(() => createSerializer(settings).verify(model));
  if (error.code !== 'invalid_model') throw error;
  return error.message;
}

/** Reads the text, and writes what was read. */
export function rewrite(model: AnyModel, text: string, settings: Settings = {}): string {
  const wire = createSerializer(settings);
  return wire.stringify(model as Model<any>, wire.parse(model as Model<any>, text));
}

/** The line and column at which `marker` first occurs. */
export function placeOf(text: string, marker: string): { line: number; column: number } {
  if (!text.includes(marker)) throw new Error(`The text has no ${marker}`);
  const lines = text.slice(0, text.indexOf(marker)).split('\n');
  return { line: lines.length, column: lines.at(-1)!.length + 1 };
}
