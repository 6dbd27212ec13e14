export { edit, type EditOptions } from './edit.js';
export type { Location } from './locate.js';
export type { ItemKey } from './match/keys.js';
export type { PatchOperation } from './splice/operations.js';
export { open, type Document, type OpenOptions } from './open.js';
export { asNew } from './track/as-new.js';
