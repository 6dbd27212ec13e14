import { statSync } from 'node:fs';
import type { FileHandle } from 'node:fs/promises';

const BLOCK = 2 ** 20;

/** A text that changes when the file at a path is written, replaced or given other access. Nothing if there is none. */
export function versionOf(path: string): string | undefined {
  try {
    const { dev, ino, size, mtimeNs, ctimeNs } = statSync(path, { bigint: true });
    return [dev, ino, size, mtimeNs, ctimeNs].join();
  } catch {
    return undefined;
  }
}

/** Timestamps can be too coarse to show a quick second write, so the content is compared as well. */
export async function startsWith(file: FileHandle, bytes: Uint8Array): Promise<boolean> {
  const block = Buffer.allocUnsafe(Math.min(BLOCK, bytes.length));
  for (let at = 0; at < bytes.length;) {
    const { bytesRead } = await file.read(block, 0, Math.min(block.length, bytes.length - at), at);
    if (bytesRead === 0 || !block.subarray(0, bytesRead).equals(bytes.subarray(at, at + bytesRead))) return false;
    at += bytesRead;
  }
  return true;
}
