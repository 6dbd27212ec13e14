import type { Codegen } from '../call/options.js';

export const defaultCodegen: Codegen = 'auto';
