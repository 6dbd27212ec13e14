import { printable } from './terminal/printable.js';

export const OK = 0;
export const BAD_DATA = 1;
export const BAD_USAGE = 2;

/** A reason to stop that is the user's to mend. Its message is ready to print. */
export class CommandFailure extends Error {
  readonly exitCode: number;

  constructor(message: string, exitCode: number) {
    super(message);
    this.exitCode = exitCode;
  }
}

/** The command was asked for something that it cannot do. */
export function badUsage(message: string): CommandFailure {
  return new CommandFailure(`error: ${printable(message)}`, BAD_USAGE);
}

/** The input does not have what the command needs, at no place in particular. */
export function badData(file: string, message: string): CommandFailure {
  return new CommandFailure(printable(`${file}: ${message}`), BAD_DATA);
}
