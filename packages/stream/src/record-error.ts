import { shareIdentity, WireError, type Issue } from '@wirefit/contract';

/** A `WireError` about one record of a stream. Its `line`, `column` and `offset` count from the start of the stream. */
export class RecordError extends WireError {
  /** From 1. Bad records count, and blank lines do not. */
  readonly record: number;

  constructor(issues: readonly Issue[], record: number) {
    super(issues);
    this.record = record;
    this.message = `Record ${record}: ${this.message}`;
  }

  static {
    shareIdentity(this, 'RecordError');
  }
}
