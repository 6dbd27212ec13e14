import { WireError, type Model } from '@wirefit/core';
import { open, type OpenOptions } from '@wirefit/document';

/** The text after `change`, which may mutate the value or return a copy. */
export function edit<T>(model: Model<T, any>, text: string, change: (value: T) => unknown, options?: OpenOptions) {
  const doc = open(model, text, options);
  change(doc.value);
  return doc.text();
}

export function editCopy<T>(model: Model<T, any>, text: string, change: (value: T) => T, options?: OpenOptions) {
  const doc = open(model, text, options);
  return doc.text(change(doc.value));
}

export function errorOf(run: () => unknown): WireError {
  try {
    run();
  } catch (error) {
    if (error instanceof WireError) return error;
    throw error;
  }
  throw new Error('Nothing was thrown');
}

export const lenient = { dialect: 'lenient' } as const;
