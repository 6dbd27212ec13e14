import { badUsage } from '../failure.js';
import type { Host } from '../host.js';
import { slicesOf } from '../memory/slices.js';
import { Output } from './output.js';
import { printableLines } from './printable.js';
import { Progress } from './progress.js';

/** The three standard streams, as the commands use them. */
export class Terminal {
  readonly out: Output;
  readonly err: Output;
  readonly progress: Progress;
  private host: Host | undefined;

  constructor(host: Host) {
    this.host = host;
    this.out = new Output(host.stdout, host.env);
    this.err = new Output(host.stderr, host.env);
    this.progress = new Progress(this.err);
  }

  takeStdin(): AsyncIterable<Uint8Array> {
    if (this.host === undefined) throw badUsage('standard input can be read only once, and - is given twice');
    const { stdin } = this.host;
    this.host = undefined;
    return stdin;
  }

  /** Prints a result. */
  print(data: string | Uint8Array): Promise<void> {
    if (this.out.isTerminal) this.progress.clear();
    return this.out.write(data);
  }

  /** Prints text from the input, which a terminal must not act on. */
  async printText(text: string): Promise<void> {
    for (const slice of slicesOf(text)) await this.print(this.out.isTerminal ? printableLines(slice) : slice);
  }

  /** Prints a line that is no part of the result. */
  tell(line: string): void {
    this.progress.clear();
    this.err.say(`${line}\n`);
  }
}
