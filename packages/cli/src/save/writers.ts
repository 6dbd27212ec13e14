import { constants, readdirSync, readFileSync, readlinkSync, statSync, type Stats } from 'node:fs';

/**
 * The id of a process that has the file at `path` open to add to it, as a logger does. What it writes after the file is
 * replaced would go to the old one. Only Linux tells, and only of processes that this user may inspect.
 */
export function findWriter(path: string, file: Stats): string | undefined {
  if (process.platform !== 'linux') return undefined;
  const ids = entriesOf('/proc').filter((name) => /^\d+$/.test(name));
  return ids.find((id) => entriesOf(`/proc/${id}/fd`).some((descriptor) => writesTo(id, descriptor, path, file)));
}

function writesTo(id: string, descriptor: string, path: string, file: Stats): boolean {
  try {
    const link = `/proc/${id}/fd/${descriptor}`;
    // The name comes first, since asking about an unrelated file could wait for a network. It may end in "(deleted)".
    if (!readlinkSync(link).startsWith(path)) return false;
    const { dev, ino } = statSync(link);
    if (dev !== file.dev || ino !== file.ino) return false;
    const flags = parseInt(/^flags:\s*(\d+)/m.exec(readFileSync(`/proc/${id}/fdinfo/${descriptor}`, 'utf8'))![1]!, 8);
    // Locks and temporary files are held open for both reading and writing, by programs that add nothing.
    return (flags & (constants.O_WRONLY | constants.O_APPEND)) !== 0;
  } catch {
    // It has been closed since it was listed.
    return false;
  }
}

function entriesOf(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
