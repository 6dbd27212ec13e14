import { spawnSync } from 'node:child_process';
import { accessSync, constants, fchownSync, fstatSync, type Stats } from 'node:fs';

const SET_USER = 0o4000;
const SET_GROUP = 0o2000;
const INSTEAD = 'Leave out --write, and copy the output over the file';

/** A new file that is still private. */
interface Draft {
  readonly path: string;
  readonly descriptor: number;
}

/**
 * Gives `draft` the owner, group and access control list (ACL) of `original`, and returns the mode that it is to have.
 * It fails where that would let in someone whom the original kept out. On some systems the content is copied too.
 */
export function copyAccess(original: string, stats: Stats, draft: Draft): number {
  const giveTo = (owner: number): boolean => succeeds(() => fchownSync(draft.descriptor, owner, stats.gid));
  // Only root may give a file away, but anyone may keep a group that they are in.
  if (!giveTo(stats.uid)) giveTo(-1);
  const { uid, gid } = fstatSync(draft.descriptor);
  const groupRights = (stats.mode >> 3) & 0o7;
  const otherRights = stats.mode & 0o7;
  if (uid !== stats.uid && !succeeds(() => accessSync(original, constants.W_OK))) {
    throw new Error('it belongs to another user, who does not let you write to it');
  }
  if (gid !== stats.gid && groupRights !== otherRights) {
    throw new Error(`its group cannot be kept, which would change who has access. ${INSTEAD}`);
  }
  // With an ACL, the group's bits are the most that any entry grants. They are harmless only if everyone has as much.
  if (!copyAcl(original, draft) && (groupRights & ~otherRights) !== 0) {
    throw new Error(`it may have an access control list, and no cp that can copy one was found. ${INSTEAD}`);
  }
  const dropped = (uid === stats.uid ? 0 : SET_USER) | (gid === stats.gid ? 0 : SET_GROUP);
  return stats.mode & 0o7777 & ~dropped;
}

/** Node has no call for ACLs. GNU's `cp` also removes the entries that the draft has inherited from its folder. */
function copyAcl(original: string, draft: Draft): boolean {
  // There the mode says nothing of the ACL, and the file takes that of its folder.
  if (process.platform === 'win32') return true;
  const flags = process.platform === 'linux' ? ['--attributes-only', '--preserve=mode'] : ['-p'];
  return spawnSync('cp', [...flags, '--', original, draft.path], { stdio: 'ignore' }).status === 0;
}

function succeeds(step: () => void): boolean {
  try {
    step();
    return true;
  } catch {
    return false;
  }
}
