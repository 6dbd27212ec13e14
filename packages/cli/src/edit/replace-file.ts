import { randomBytes } from 'node:crypto';
import { open, realpath, rename, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { badUsage, reasonFor } from '../failure.js';

/**
 * Gives a file new content in one step, so that a reader or a crash finds either the old or the new. Its mode stays,
 * and its owner where that is allowed. A symbolic link still leads to it.
 */
export async function replaceFile(path: string, bytes: Uint8Array): Promise<void> {
  let draft: string | undefined;
  try {
    const target = await realpath(path);
    const stats = await stat(target);
    if (!stats.isFile()) throw new Error('it is not a regular file');
    const name = join(dirname(target), `.wirefit-${randomBytes(6).toString('hex')}.tmp`);
    const file = await open(name, 'wx', 0o600);
    draft = name;
    try {
      await file.writeFile(bytes);
      // Only root may give a file away, but anyone may keep a group that they are in.
      await file
        .chown(stats.uid, stats.gid)
        .catch(() => file.chown(-1, stats.gid))
        .catch(() => {});
      await file.chmod(stats.mode & 0o7777);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, target);
  } catch (error) {
    if (draft !== undefined) await rm(draft, { force: true });
    throw badUsage(`cannot write ${path}: ${reasonFor(error)}`);
  }
}
