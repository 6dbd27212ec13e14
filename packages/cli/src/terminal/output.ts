import { fstatSync, writeFileSync } from 'node:fs';
import { badUsage } from '../failure.js';
import { reasonFor } from '../reason.js';
import type { Host, Sink } from '../host.js';

const COLOURS = { red: 31, green: 32, yellow: 33, magenta: 35, cyan: 36 };

/** Colours text, or leaves it alone where colour is not wanted. */
export type Paint = (colour: keyof typeof COLOURS, text: string) => string;

/** Standard output or standard error. */
export class Output {
  readonly isTerminal: boolean;
  /** Whether it is a terminal that understands control sequences. */
  readonly isCapable: boolean;
  readonly paint: Paint;
  /** Whether the reader has gone, as `head` does when it has enough. Further writes are dropped. */
  closed = false;
  private readonly sink: Sink;
  private readonly file: number | undefined;

  constructor(sink: Sink, env: Host['env']) {
    this.sink = sink;
    this.file = fileBehind(sink);
    this.isTerminal = sink.isTTY === true;
    this.isCapable = this.isTerminal && env.TERM !== 'dumb';
    this.paint =
      this.isCapable && !env.NO_COLOR ? (colour, text) => `\x1b[${COLOURS[colour]}m${text}\x1b[39m` : (_, text) => text;
    // A failed write is handled in its callback, but a stream with no listener would also throw.
    if (!sink.listeners('error').includes(ignore)) sink.on('error', ignore);
  }

  /** Waits until the data is handed on, so that a slow reader holds the command back. */
  async write(data: string | Uint8Array): Promise<void> {
    if (this.closed) return;
    const error = await this.send(data);
    if (!error) return;
    this.closed = true;
    if (error.code !== 'EPIPE' && error.code !== 'EOF') throw badUsage(`cannot write the output: ${reasonFor(error)}`);
  }

  /** Writes a message whose loss would not change the outcome. */
  say(text: string): void {
    this.sink.write(text);
  }

  private async send(data: string | Uint8Array): Promise<NodeJS.ErrnoException | null | undefined> {
    try {
      if (this.file === undefined) return await new Promise((done) => this.sink.write(data, done));
      writeFileSync(this.file, data);
      return undefined;
    } catch (error) {
      return error as NodeJS.ErrnoException;
    }
  }
}

/**
 * The descriptor of standard output, if it is redirected to a file. Node's stream for that reports success when the
 * disk takes only a part of the data, where `writeFileSync` goes on and meets the error.
 */
function fileBehind(sink: Sink): number | undefined {
  const { fd } = sink as { readonly fd?: number };
  return fd === 1 && fstatSync(fd).isFile() ? fd : undefined;
}

function ignore(): void {}
