export { parseEither, stringifyEither } from './either.js';
export { fromIoTs } from './from-io-ts.js';
export { toIoTs } from './to-io-ts.js';
