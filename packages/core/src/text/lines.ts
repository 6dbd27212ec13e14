/** The index of the last of `count` ascending keys that is at most `target`, or -1. */
export function lastAtMost(count: number, keyAt: (index: number) => number, target: number): number {
  let low = 0;
  for (let high = count; low < high;) {
    const middle = (low + high) >>> 1;
    if (keyAt(middle) <= target) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** The line is noted at every this many units. A note for each line could take more memory than the text does. */
const STRIDE = 256;

/** Turns offsets into lines and columns. A line ends with LF, CRLF or CR. */
export class Lines {
  private readonly text: string;
  /** For each stride that has been reached: the number of the line there, and where that line starts. */
  private readonly notes: number[] = [1, 0];

  constructor(text: string) {
    this.text = text;
  }

  locate(offset: number): { line: number; column: number; offset: number } {
    const { text, notes } = this;
    const stride = Math.min(Math.floor(offset / STRIDE), notes.length / 2 - 1);
    let line = notes[2 * stride]!;
    let start = notes[2 * stride + 1]!;
    for (let at = stride * STRIDE; at < offset;) {
      const code = text.charCodeAt(at++);
      if (code === 10 || (code === 13 && text.charCodeAt(at) !== 10)) {
        line++;
        start = at;
      }
      if (2 * at === notes.length * STRIDE) notes.push(line, start);
    }
    return { line, column: offset - start + 1, offset };
  }
}
