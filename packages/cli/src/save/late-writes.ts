import { appendFileSync, fstatSync, readFileSync, writeFileSync, type Stats } from 'node:fs';
import { findWriter } from './writers.js';

const PAUSE_MS = 10;
const MOST_PAUSES = 200;

/** A file that has just been replaced, and is still open. */
export interface Replaced {
  readonly descriptor: number;
  /** Both from before it was replaced. */
  readonly stats: Stats;
  readonly bytes: Uint8Array;
}

/**
 * No system can check a file and replace it in one step, so a program that opened it in between writes to the old one.
 * What it appends is moved to the new file at `path`. After any other change, the old file is saved at `rescue`.
 * Nothing here yields to the event loop, so that a signal cannot cut it short.
 */
export function keepLateWrites(path: string, old: Replaced, rescue: string): void {
  let writer = findWriter(path, old.stats);
  for (let pauses = 0; writer !== undefined && pauses < MOST_PAUSES; pauses++) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MS);
    writer = findWriter(path, old.stats);
  }
  const { size, mtimeMs } = fstatSync(old.descriptor);
  if (size !== old.stats.size || mtimeMs !== old.stats.mtimeMs) {
    const now = readFileSync(old.descriptor);
    if (!now.subarray(0, old.bytes.length).equals(old.bytes)) {
      writeFileSync(rescue, now, { flag: 'wx', mode: 0o600 });
      throw new Error(`another program wrote to it just as it was replaced. That version is in ${rescue}`);
    }
    appendFileSync(path, now.subarray(old.bytes.length));
  }
  if (writer !== undefined) {
    throw new Error(`it was replaced, but process ${writer} opened the old file just before. Have it open the new one`);
  }
}
