import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Plugin } from 'vitest/config';
import { repositoryRoot } from '../workspace/layout.mjs';

export type ForcedCodegen = 'never' | 'always';

const MODE_FILE = 'packages/core/src/api/default-codegen.ts';
const DECLARATION = "export const defaultCodegen: Codegen = 'auto';";

/** Changes the engine's default while tests load it, so that the library needs no switch for tests. */
export function codegenMode(mode: ForcedCodegen): Plugin {
  return {
    name: 'wirefit:codegen-mode',
    enforce: 'pre',
    // Had the file moved, `transform` would never match, and both projects would quietly test the same thing.
    buildStart() {
      forceMode(readFileSync(join(repositoryRoot, MODE_FILE), 'utf8'), mode);
    },
    transform: (source, id) => (id.endsWith(`/${MODE_FILE}`) ? { code: forceMode(source, mode), map: null } : null),
  };
}

export function forceMode(source: string, mode: ForcedCodegen): string {
  if (!source.includes(DECLARATION)) throw new Error(`${MODE_FILE} must contain exactly: ${DECLARATION}`);
  return source.replace(DECLARATION, DECLARATION.replace('auto', mode));
}
