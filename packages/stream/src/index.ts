export type { ReadArrayOptions, ReadOptions, WriteArrayOptions, WriteOptions } from './options.js';
export { readArray } from './read/read-array.js';
export { readLines } from './read/read-lines.js';
export { RecordError } from './record-error.js';
export type { TextSource, ValueSource } from './source.js';
export { writeArray, writeLines } from './write/write.js';
