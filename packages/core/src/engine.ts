// The engine's insides, for the wirefit packages that are released together with core. Not a public interface.
export { engineOf } from './binding.js';
export type { Call } from './call.js';
export { isFatal, overLimit, thrownBy, toIssue } from './failure.js';
export { CALL_KEYS, checkKeys, grammarOf, optionError, type TextOptions } from './options.js';
export type { ReadTrace, TextReader } from './read/reader.js';
export { readSource } from './read/run.js';
export { detach, release, type ByteBuffer } from './text/buffers.js';
export { chunkDecoder, decodeInput, detectEncoding, type ChunkDecoder } from './text/decode.js';
export { lastAtMost } from './text/lines.js';
export { narrow } from './text/narrow.js';
export { Scanner } from './text/scanner.js';
export { Escapes, Source } from './text/source.js';
export { sameValue } from './values/same-value.js';
export { quoteString } from './write/escape.js';
export { unicodeEscape } from './write/output.js';
export { writeDocument } from './write/run.js';
export type { WriteTrace } from './write/trace.js';
export type { TextWriter } from './write/writer.js';
