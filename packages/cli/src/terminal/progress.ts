import type { Output } from './output.js';

const WIDTH = 24;
const MEBIBYTE = 2 ** 20;
/** Work on this much input is known to be long before it starts. */
const LARGE = 16 * MEBIBYTE;
const FIRST_DELAY_MS = 500;
const INTERVAL_MS = 100;

/** A bar on standard error. It appears only on a terminal, and only for work that is long. */
export class Progress {
  private readonly output: Output;
  private due = Date.now() + FIRST_DELAY_MS;
  private shown = false;
  private announced = false;

  constructor(output: Output) {
    this.output = output;
  }

  /** Says how many bytes of the current input have been read. A pipe has no `total`. */
  update(done: number, total: number | undefined): void {
    if (!this.output.isCapable) return;
    const early = !this.announced && (total ?? done) >= LARGE;
    if (!early && Date.now() < this.due && !(this.shown && done === total)) return;
    this.due = Date.now() + INTERVAL_MS;
    this.shown = this.announced = true;
    const amount = `${(done / MEBIBYTE).toFixed(1)} MiB`;
    this.output.say(`\r${total ? `${bar(Math.min(1, done / total))}  ${amount}` : amount}\x1b[K`);
  }

  /** Makes room for other output. The bar comes back if the work goes on. */
  clear(): void {
    if (this.shown) this.output.say('\r\x1b[K');
    this.shown = false;
  }
}

function bar(share: number): string {
  const filled = '#'.repeat(Math.floor(share * WIDTH));
  return `[${filled.padEnd(WIDTH, '-')}] ${String(Math.floor(share * 100)).padStart(3)}%`;
}
