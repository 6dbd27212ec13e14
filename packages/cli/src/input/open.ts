import { open } from 'node:fs/promises';
import { badUsage, CommandFailure } from '../failure.js';
import { reasonFor } from '../reason.js';
import type { Terminal } from '../terminal/terminal.js';
import { labelOf, type Chunks } from './bytes.js';
import { inputOf, type Input, type InputFlags } from './input.js';

/** Opens a file, or standard input for `-`. */
export function openInput(path: string, flags: InputFlags, terminal: Terminal): Promise<Input> {
  return inputOf(readChunks(path, terminal), labelOf(path), flags);
}

/** The bytes of a file, or of standard input for `-`. Reading them moves the progress bar. */
export async function* readChunks(path: string, terminal: Terminal): Chunks {
  let file;
  try {
    file = path === '-' ? undefined : await open(path);
    const stats = await file?.stat();
    const source: AsyncIterable<Uint8Array> = file?.createReadStream({ autoClose: false }) ?? terminal.takeStdin();
    let done = 0;
    for await (const chunk of source) {
      terminal.progress.update((done += chunk.length), stats?.isFile() ? stats.size : undefined);
      yield chunk;
    }
  } catch (error) {
    throw error instanceof CommandFailure ? error : badUsage(`cannot read ${labelOf(path)}: ${reasonFor(error)}`);
  } finally {
    await file?.close();
  }
}
