import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { quote } from '@wirefit/contract';
import { badUsage } from '../failure.js';
import { reasonFor } from '../reason.js';

/** Loads `MODULE#EXPORT`, or the default export of `MODULE`. It must be a `kind`, which is known by one of its methods. */
export async function loadExport(reference: string, kind: string, method: string): Promise<unknown> {
  const [, path = reference, name = 'default'] = /^(.*)#([^#/\\]+)$/s.exec(reference) ?? [];
  const exports = await load(path);
  const fits = (value: unknown): boolean =>
    typeof value === 'object' && typeof (value as Record<string, unknown> | null)?.[method] === 'function';
  if (fits(exports[name])) return exports[name];
  const others = Object.keys(exports).filter((other) => fits(exports[other]));
  const choice = others.length > 0 ? ` Put one of these after #: ${others.join(', ')}.` : '';
  throw badUsage(`${path} exports no ${kind} as ${quote(name)}.${choice}`);
}

async function load(path: string): Promise<Record<string, unknown>> {
  const file = resolve(path);
  if (!existsSync(file)) throw badUsage(`cannot load ${path}: no such file or directory`);
  try {
    if (!/\.[cm]?tsx?$/.test(file)) return (await import(pathToFileURL(file).href)) as Record<string, unknown>;
    // `infer` prints TypeScript, which Node 20 cannot load.
    const { createJiti } = await import('jiti');
    return await createJiti(file, { fsCache: false, interopDefault: false }).import(file);
  } catch (error) {
    throw badUsage(`cannot load ${path}: ${reasonFor(error)}`);
  }
}
