import { quote } from '@wirefit/contract';
import { ByteList } from '../memory/byte-list.js';
import { hashOf } from '../memory/hashes.js';
import { needHeapToGrow } from '../memory/heap.js';
import { NumberList } from '../memory/number-list.js';
import { slicesOf } from '../memory/slices.js';
import type { Paint } from '../terminal/output.js';

const BETWEEN = ',\n';
/** A string up to this length is escaped in one go. */
const SHORT = 1024;

/**
 * A value as it will be printed, but for the indentation. That is about the size of its source, where a tree is tens of
 * times as large, and the indented text up to hundreds.
 */
export class Listing {
  private readonly text = new ByteList();
  private readonly paint: Paint;
  /** For each member of the objects that are open: where it starts, where its name ends, and the name's hash. */
  private readonly starts = new NumberList(Uint32Array);
  private readonly nameEnds = new NumberList(Uint32Array);
  private readonly hashes = new NumberList(Float64Array);

  constructor(paint: Paint) {
    this.paint = paint;
  }

  /** Good until the next value is listed. */
  get bytes(): Uint8Array {
    return this.text.view();
  }

  clear(): void {
    this.text.length = 0;
    this.forgetMembers(0);
  }

  addToken(colour: 'yellow' | 'magenta', token: string): void {
    this.text.addText(this.paint(colour, token));
  }

  addString(colour: 'green' | 'cyan', string: string): void {
    if (string.length <= SHORT) return this.text.addText(this.paint(colour, quote(string)));
    const [opening, closing] = this.paint(colour, '""').split('""');
    this.text.addText(`${opening}"`);
    for (const slice of slicesOf(string)) this.text.addText(quote(slice).slice(1, -1));
    this.text.addText(`"${closing}`);
  }

  /** Starts the line of a container's entry. The first one brings the opening bracket. */
  beginEntry(index: number, opener: '[' | '{'): void {
    this.text.addText(index === 0 ? opener : ',');
    this.text.addText('\n');
  }

  addName(name: string): void {
    this.starts.add(this.text.length);
    this.addString('cyan', name);
    this.nameEnds.add(this.text.length);
    this.hashes.add(hashOf(name));
    this.text.addText(': ');
  }

  endArray(count: number): void {
    this.text.addText(count === 0 ? '[]' : '\n]');
  }

  endObject(count: number): void {
    const first = this.starts.length - count;
    if (count > 1 && this.mayRepeatName(first)) this.dropRepeats(first);
    this.forgetMembers(first);
    this.text.addText(count === 0 ? '{}' : '\n}');
  }

  private mayRepeatName(first: number): boolean {
    const sorted = this.hashes.view(first).sort();
    for (let i = 1; i < sorted.length; i++) if (sorted[i] === sorted[i - 1]) return true;
    return false;
  }

  /** Of a repeated name, the last value goes to the place of the first. */
  private dropRepeats(first: number): void {
    const { text, starts, nameEnds } = this;
    const lastByName = new Map<string, number>();
    for (let member = first; member < starts.length; member++) {
      needHeapToGrow(lastByName.size, 32);
      lastByName.set(text.textOf(starts.get(member), nameEnds.get(member)), member);
    }
    const kept = new ByteList();
    for (const member of lastByName.values()) {
      const end = member + 1 < starts.length ? starts.get(member + 1) - BETWEEN.length : text.length;
      if (kept.length > 0) kept.addText(BETWEEN);
      kept.add(text.view(starts.get(member), end));
    }
    text.length = starts.get(first);
    text.add(kept.view());
  }

  private forgetMembers(first: number): void {
    this.starts.length = this.nameEnds.length = this.hashes.length = first;
  }
}
