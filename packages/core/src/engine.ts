// For the wirefit packages that depend on this exact version of core. Not a public interface.
export type { Anatomy } from './api/anatomy.js';
export { prepare, type Job } from './api/job.js';
export { grammarOf } from './call/options.js';
export { checkKeys, optionError } from './errors/bad-options.js';
export { blamesProgram } from './errors/failure.js';
export type { ReadTrace } from './read/trace.js';
export { detach } from './text/buffers.js';
export { Comment } from './text/comment.js';
export { decoderFor, type ChunkDecoder } from './text/decode.js';
export type { EntryPlace } from './text/outline.js';
export { Source } from './text/source.js';
export { sameClass, sameValue } from './values/same-value.js';
export type { WriteFlag, WriteTrace } from './write/trace.js';
