import type { Codegen } from '../call/options.js';
import type { NativeCalls } from '../converters/plan.js';

export const defaultCodegen: Codegen = 'auto';
export const defaultNative: NativeCalls = 'auto';
