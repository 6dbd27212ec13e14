import type { Converter } from '@wirefit/contract';
import type { Call } from '../call/call.js';
import { atDepth, readSource } from '../read/read-source.js';
import type { Source } from '../text/source.js';
import { writeDocument } from '../write/write-document.js';
import type { TextWriter } from '../write/writer.js';

/**
 * The items of one array, read or written one at a time. The engine takes each for a document, but together they are
 * one: a `$ref` may point at an earlier item. So converters' state is carried from item to item, less what belongs to
 * one item alone.
 */
export class ItemSequence<T, Input> {
  private readonly base: Call;
  private readonly unique: boolean;
  private readonly item: Converter<T, Input>;
  private ofCall: [unknown, unknown][] | undefined = undefined;
  private ofDocument: unknown = undefined;

  /** @internal */
  constructor(converter: Converter<T, Input>, base: Call, unique: boolean, depth: number) {
    this.base = base;
    this.unique = unique;
    this.item = {
      ...atDepth(depth, (reader) => converter.read(reader)),
      shape: converter.shape,
      write: (given, value) => {
        const writer = given as TextWriter;
        writer.depth = depth;
        writer.document = this;
        // Generated code may give up and have the item written again, which would start without the shared state.
        writer.fast &&= writer.call.states === undefined;
        converter.write(writer, value);
      },
    };
  }

  /** An item that fails leaves no state behind. */
  read(source: Source): T {
    const call = this.resume(source);
    try {
      const value = readSource(this.item, source, call, this.unique);
      this.keep(call, source);
      return value;
    } catch (error) {
      call.undoTo(0);
      throw error;
    }
  }

  /** The bytes are only good until `take` returns. */
  write(value: Input, take: (bytes: Uint8Array) => void): void {
    writeDocument(this.item, value, this.resume(this), (writer) => {
      this.keep(writer.call, this);
      take(writer.written());
    });
  }

  /** A call for the next item, which the engine will know as `document`. */
  private resume(document: object): Call {
    const call = this.base.fork();
    if (this.ofCall !== undefined) call.states = new Map(this.ofCall);
    if (this.ofDocument !== undefined) call.states!.set(document, this.ofDocument);
    return call;
  }

  private keep({ states }: Call, document: object): void {
    if (states === undefined) return;
    this.ofCall = [...states].filter(([key]) => typeof key === 'function');
    this.ofDocument = states.get(document);
  }
}
