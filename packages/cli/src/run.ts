import { CommanderError } from 'commander';
import { BAD_USAGE, CommandFailure, OK } from './failure.js';
import type { Host } from './host.js';
import { createProgram } from './program.js';
import { Terminal } from './terminal/terminal.js';

/**
 * Runs the `wirefit` command in this process, and gives its exit code: 0, 1 for bad data, or 2 for bad usage. `args`
 * are the words after the command's name, such as `['get', 'order.json', '/id']`. It never ends the process itself.
 */
export async function run(args: readonly string[], host: Host): Promise<number> {
  const terminal = new Terminal(host);
  try {
    return await runProgram(args, terminal);
  } catch (error) {
    if (!(error instanceof CommandFailure)) throw error;
    terminal.tell(error.message.replace(/^.*/, (head) => terminal.err.paint('red', head)));
    return error.exitCode;
  } finally {
    terminal.progress.clear();
  }
}

async function runProgram(args: readonly string[], terminal: Terminal): Promise<number> {
  let exitCode = OK;
  // The parser cannot wait for a write, so it would never learn that one failed.
  let help = '';
  const program = createProgram(terminal, {
    setExitCode: (code) => (exitCode = code),
    addHelp: (text) => (help += text),
  });
  try {
    await program.parseAsync(args, { from: 'user' });
    return exitCode;
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (help !== '') await terminal.print(help);
    // The parser has printed its own message about bad usage.
    return error.exitCode === 0 ? OK : BAD_USAGE;
  }
}
