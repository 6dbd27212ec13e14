import { BAD_DATA, CommandFailure } from '../../../packages/cli/src/failure.js';
import type { Fault } from '../messages.js';

/** Input that the page turns down by itself. The command's code passes a failure of its own kind on unchanged. */
export class Refusal extends CommandFailure {
  readonly fault: Fault;

  constructor(fault: Fault) {
    super(fault.message, BAD_DATA);
    this.fault = fault;
  }
}
