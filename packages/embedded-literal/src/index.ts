export { embedEverywhere } from './embed-everywhere.js';
export { embedded, type EmbeddedOptions } from './embedded.js';
export { base64, base64url, formEncoding, percentEncoding, type Layer } from './layers.js';
