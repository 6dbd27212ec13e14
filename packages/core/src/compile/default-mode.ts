import type { Codegen } from '../options.js';

export const defaultCodegen: Codegen = 'auto';
