export type {
  ReadArrayOptions,
  ReadEventsOptions,
  ReadOptions,
  WriteArrayOptions,
  WriteLinesOptions,
  WriteOptions,
} from './options.js';
export { readArray } from './read/read-array.js';
export { readEvents, type ServerEvent } from './read/read-events.js';
export { readLines } from './read/read-lines.js';
export { readMembers } from './read/read-members.js';
export { readValues } from './read/read-values.js';
export { RecordError } from './record-error.js';
export type { TextSource, ValueSource } from './source.js';
export { writeArray, writeLines } from './write/write.js';
