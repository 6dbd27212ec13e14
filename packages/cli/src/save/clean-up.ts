const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

/** Runs `work` and then `cleanUp`, also if a signal or an exit ends the process before the work is done. */
export async function withCleanUp(work: () => Promise<void>, cleanUp: () => void): Promise<void> {
  function finish(): void {
    try {
      cleanUp();
    } finally {
      for (const signal of SIGNALS) process.off(signal, onSignal);
      process.off('exit', finish);
    }
  }

  function onSignal(signal: NodeJS.Signals): void {
    // A program that calls `run` and listens too decides for itself whether the process ends.
    if (process.listenerCount(signal) > 1) return;
    finish();
    // With no listener left, the signal does what it would have done, and the shell learns of it.
    process.kill(process.pid, signal);
  }

  for (const signal of SIGNALS) process.prependListener(signal, onSignal);
  process.on('exit', finish);
  try {
    await work();
  } finally {
    finish();
  }
}
