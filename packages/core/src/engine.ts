// The engine's insides, for the wirefit packages that are released together with core. Not a public interface.
export { engineOf, type Engine } from './binding.js';
export type { Call } from './call.js';
export { Failure, overLimit, toIssue } from './failure.js';
export { grammarOf, optionError, type TextOptions } from './options.js';
export type { ReadTrace } from './read/reader.js';
export { readSource } from './read/run.js';
export { chunkDecoder, decodeInput, detectEncoding, type ChunkDecoder, type Decoded } from './text/decode.js';
export { Escapes, Source, type Place } from './text/source.js';
export { sameValue } from './values/same-value.js';
export { quoteString } from './write/escape.js';
export { writeDocument } from './write/run.js';
export type { WriteTrace } from './write/writer.js';
export { narrow, release, type ByteBuffer } from './text/buffers.js';
export { lastAtMost } from './text/lines.js';
export { Scanner } from './text/scanner.js';
export { unicodeEscape } from './write/output.js';
export type { TextWriter } from './write/writer.js';
