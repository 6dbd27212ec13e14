import * as w from '@wirefit/core';
import { open } from '@wirefit/document';
import { loadModels } from './load-module.js';
import { wirefit } from './wirefit.js';

/** Runs `generate` on a schema, given as a value or as its text, and loads what it prints. */
export async function generated(schema: unknown, ...flags: string[]) {
  const stdin = typeof schema === 'string' ? schema : JSON.stringify(schema);
  const { code, out, err } = await wirefit(['generate', '-', ...flags], { stdin });
  if (code !== 0) throw new Error(err);
  const models = loadModels(out);
  return { source: out, err, models, model: models.default! };
}

/** Whether a model reads a text. If it does, it must also open it. */
export function accepts(model: w.Model<unknown>, text: string | Uint8Array) {
  if (!w.safeParse(model, text).ok) return false;
  if (!Buffer.from(text).equals(open(model, text).bytes())) throw new Error('Opening the text has changed it.');
  return true;
}
