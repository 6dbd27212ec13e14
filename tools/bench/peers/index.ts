import type { Library } from './library.js';

/** Loaded on demand: some cannot be imported where `new Function` is forbidden, and the cold probe times the import. */
export const libraries = {
  native: async () => ({ reader: () => JSON.parse, writer: () => JSON.stringify }),
  wirefit: async () => (await import('./wirefit-adapters.js')).wirefit,
  fromZod: async () => (await import('./from-zod.js')).bridged,
  zod: async () => (await import('./zod.js')).plain,
  'zod compiled': async () => (await import('./zod.js')).compiled,
  'zod one-way': async () => (await import('./zod.js')).oneWay,
  sury: async () => (await import('./sury.js')).sury,
  'io-ts': async () => (await import('./io-ts.js')).ioTs,
  valibot: async () => (await import('./valibot.js')).valibot,
  arktype: async () => (await import('./arktype.js')).arktype,
  'fast-json-stringify': async () => (await import('./fast-json-stringify.js')).fastJsonStringify,
  'lossless-json': async () => {
    const { parse, stringify } = await import('lossless-json');
    return { reader: () => parse, writer: () => (value) => stringify(value)! };
  },
  superjson: async () => {
    const { parse, stringify } = await import('superjson');
    return { reader: () => parse, writer: () => (value) => stringify(value) };
  },
} satisfies Record<string, () => Promise<Library>>;

export type LibraryName = keyof typeof libraries;

export function loadLibrary(name: LibraryName): Promise<Library> {
  return libraries[name]();
}
