export { parseEither, stringifyEither } from './either.js';
export { fromIoTs } from './from-io-ts.js';
export { toIoTs, type ToIoTsOptions } from './to-io-ts.js';
