export type { ItemKey } from './editor.js';
export type { Location } from './locate.js';
export type { PatchOperation } from './splice/operations.js';
export { open, type Document, type OpenOptions } from './open.js';
export { asNew } from './match/as-new.js';
