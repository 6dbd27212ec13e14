export { RawJson } from '@wirefit/contract';
export { rawMembers, sourceText } from './members.js';
export { raw } from './raw.js';
export { renamedRaw } from './renamed-raw.js';
export { sourced, type Sourced, type SourcedInput } from './sourced.js';
export { isBadValue, tolerant, type BadValue } from './tolerant.js';
