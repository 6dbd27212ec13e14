import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vitest/config';
import { repositoryRoot } from '../workspace/layout.mjs';

export type ForcedModes = Record<'codegen' | 'native', 'never' | 'always'>;

const MODE_FILE = 'packages/core/src/api/default-codegen.ts';
const DECLARATIONS = {
  codegen: "export const defaultCodegen: Codegen = 'auto';",
  native: "export const defaultNative: NativeCalls = 'auto';",
};

/** Changes the engine's defaults while tests load it, so that the library needs no switch for tests. */
export function codegenMode(modes: ForcedModes): Plugin {
  return {
    name: 'wirefit:codegen-mode',
    enforce: 'pre',
    // Had the file moved, `transform` would never match, and all projects would quietly test the same thing.
    buildStart() {
      forceModes(readFileSync(join(repositoryRoot, MODE_FILE), 'utf8'), modes);
    },
    transform: (source, id) => (id.endsWith(`/${MODE_FILE}`) ? { code: forceModes(source, modes), map: null } : null),
  };
}

export function forceModes(source: string, modes: ForcedModes): string {
  let forced = source;
  for (const name of ['codegen', 'native'] as const) {
    const declaration = DECLARATIONS[name];
    if (!source.includes(declaration)) throw new Error(`${MODE_FILE} must contain exactly: ${declaration}`);
    forced = forced.replace(declaration, declaration.replace('auto', modes[name]));
  }
  return forced;
}
