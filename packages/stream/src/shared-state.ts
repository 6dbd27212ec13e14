import type { Call } from '@wirefit/core/engine';

/**
 * The engine takes each item of an array for a document, but together they are one: a `$ref` may point at an earlier
 * item. This carries converters' state from item to item, and leaves behind what belongs to one item alone.
 */
export class SharedState {
  private readonly base: Call;
  private ofCall: [unknown, unknown][] | undefined = undefined;
  private ofDocument: unknown = undefined;

  constructor(base: Call) {
    this.base = base;
  }

  /** A call for the next item, which the engine will know as `document`. */
  resume(document: object): Call {
    const call = this.base.fork();
    if (this.ofCall !== undefined) call.states = new Map(this.ofCall);
    if (this.ofDocument !== undefined) call.states!.set(document, this.ofDocument);
    return call;
  }

  keep({ states }: Call, document: object): void {
    if (states === undefined) return;
    this.ofCall = [...states].filter(([key]) => typeof key === 'function');
    this.ofDocument = states.get(document);
  }
}
