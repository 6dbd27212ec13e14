import { nameAt } from './outline.js';

/**
 * A number for the name that stands from `start` to `end`, quotes included, however it is spelled. An edit tells objects
 * with different members apart by the sum of these.
 */
export function nameHash(text: string, start: number, end: number): number {
  let hash = FIRST_HASH;
  for (let at = start + 1; at < end - 1; at++) {
    const unit = text.charCodeAt(at);
    if (unit === 92) return hashOf(nameAt(text, start) ?? '');
    hash = mix(hash, unit);
  }
  return stir(hash);
}

/** The same for a name that is no longer spelled as JSON. */
export function hashOf(name: string): number {
  let hash = FIRST_HASH;
  for (let at = 0; at < name.length; at++) hash = mix(hash, name.charCodeAt(at));
  return stir(hash);
}

// FNV-1a, stirred once more so that sums of similar names differ.
const FIRST_HASH = 0x811c9dc5 | 0;
const mix = (hash: number, unit: number): number => Math.imul(hash ^ unit, 0x01000193);
const stir = (hash: number): number => Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d);
