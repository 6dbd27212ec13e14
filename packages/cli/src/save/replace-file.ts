import { randomBytes } from 'node:crypto';
import { renameSync, rmSync } from 'node:fs';
import { open, realpath, stat, type FileHandle } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { badUsage } from '../failure.js';
import { reasonFor } from '../reason.js';
import { withCleanUp } from './clean-up.js';
import { writeDraft } from './draft.js';
import { keepLateWrites } from './late-writes.js';
import { startsWith, versionOf } from './version.js';
import { findWriter } from './writers.js';

/** A file as it was read. */
export interface Original {
  readonly version: string | undefined;
  readonly bytes: Uint8Array;
}

const CHANGED = 'it has changed since it was read, so it is left as it is. Run the command again';

/**
 * Gives a file new content in one step, so that a reader or a crash finds either the old or the new. It refuses if the
 * file is no longer the `original`. Access to it stays as it is, and a symbolic link still leads to it.
 */
export async function replaceFile(path: string, original: Original, bytes: Uint8Array): Promise<void> {
  try {
    const target = await realpath(path);
    if (!(await stat(target)).isFile()) throw new Error('it is not a regular file');
    const stem = join(dirname(target), `.wirefit-${randomBytes(6).toString('hex')}`);
    const draft = `${stem}.tmp`;
    const isUnchanged = (): boolean => [path, target].every((name) => versionOf(name) === original.version);

    async function replace(old: FileHandle): Promise<void> {
      const stats = await old.stat();
      await writeDraft(draft, bytes, target, stats);
      if (!(await startsWith(old, original.bytes))) throw new Error(CHANGED);
      const writer = findWriter(target, stats);
      if (writer !== undefined) {
        throw new Error(`process ${writer} has it open for writing, and what that writes next would be lost`);
      }
      if (!isUnchanged()) throw new Error(CHANGED);
      // Windows does not replace a file that is open, so there nobody else can be writing to it either.
      if (process.platform === 'win32') await old.close();
      renameSync(draft, target);
      if (process.platform === 'win32') return;
      keepLateWrites(target, { descriptor: old.fd, stats, bytes: original.bytes }, `${stem}.conflict`);
    }

    await withCleanUp(
      async () => {
        const old = await open(target);
        try {
          await replace(old);
        } finally {
          await old.close();
        }
      },
      () => rmSync(draft, { force: true }),
    );
  } catch (error) {
    throw badUsage(`cannot write ${path}: ${reasonFor(error)}`);
  }
}
