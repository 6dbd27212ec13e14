import { closeSync, fchmodSync, fsync, ftruncateSync, openSync, writeFile, type Stats } from 'node:fs';
import { promisify } from 'node:util';
import { copyAccess } from './access.js';

/** Makes a new file at `path` that is ready to take the place of `original`. */
export async function writeDraft(path: string, bytes: Uint8Array, original: string, stats: Stats): Promise<void> {
  // Not on another thread, where the file could appear after the clean-up for a signal has looked for it.
  const descriptor = openSync(path, 'wx', 0o600);
  try {
    const mode = copyAccess(original, stats, { path, descriptor });
    ftruncateSync(descriptor);
    await promisify(writeFile)(descriptor, bytes);
    // Last, since writing clears the set-user and set-group bits.
    fchmodSync(descriptor, mode);
    await promisify(fsync)(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
