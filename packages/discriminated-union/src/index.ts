export { byShape } from './by-shape.js';
export { hasTag, tagged, type TagKey } from './tagged.js';
export { isUnknownVariant, UnknownVariant, type UnionOptions, type Unknown } from './unknown-variant.js';
export { wrapped, type Payloads } from './wrapped.js';
