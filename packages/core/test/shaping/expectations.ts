import * as w from '@wirefit/core';
import { expect } from 'vitest';

type Plain = w.Serializer<never, never>;

const standard: Plain = w.createSerializer();

/** Pins both directions: `text` reads as `value`, and `value`, frozen at every depth, is written as `text`. */
export function expectWire<T>(model: w.Model<T, any>, text: string, value: NoInfer<T>, serializer: Plain = standard) {
  expect(serializer.parse(model, text)).toStrictEqual(value);
  expect(serializer.stringify(model, deepFreeze(value))).toBe(text);
}

/** Reads, then writes what was read. */
export function rewritten(model: w.Model<any>, text: string, serializer: Plain = standard) {
  return serializer.stringify(model, serializer.parse(model, text));
}

export function errorOf(action: () => unknown): w.WireError {
  try {
    action();
  } catch (error) {
    if (error instanceof w.WireError) return error;
    throw error;
  }
  return expect.fail('Expected a WireError, but nothing was thrown');
}

/** Each issue as `code at path`. */
export function issuesOf(action: () => unknown): string[] {
  return errorOf(action).issues.map(({ code, path }) => `${code} at ${w.formatPath(path) || 'the root'}`);
}

/** The message with which binding refuses a model. No input is involved, so it cannot have waited for one. */
export function refusal(model: w.AnyModel, serializer: w.Serializer = standard): string {
  const { code, issues } = errorOf(() => serializer.verify(model));
  expect(code).toBe('invalid_model');
  return issues[0]!.message;
}

export function deepFreeze<T>(value: T): T {
  if (typeof value !== 'object' || value === null || Object.isFrozen(value) || ArrayBuffer.isView(value)) return value;
  Object.freeze(value);
  const inside = value instanceof Map || value instanceof Set ? [...value.values()] : Object.values(value);
  inside.forEach(deepFreeze);
  return value;
}
