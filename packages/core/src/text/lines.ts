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

/** Turns offsets into lines and columns. A line ends with LF, CRLF or CR. */
export class Lines {
  private readonly text: string;
  private readonly starts: number[] = [0];
  private scanned = 0;

  constructor(text: string) {
    this.text = text;
  }

  locate(offset: number): { line: number; column: number; offset: number } {
    const { text, starts } = this;
    for (; this.scanned < offset; this.scanned++) {
      const code = text.charCodeAt(this.scanned);
      if (code === 10 || (code === 13 && text.charCodeAt(this.scanned + 1) !== 10)) starts.push(this.scanned + 1);
    }
    const index = lastAtMost(starts.length, (i) => starts[i]!, offset);
    return { line: index + 1, column: offset - starts[index]! + 1, offset };
  }
}
