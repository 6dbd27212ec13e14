export interface Effort {
  readonly rounds: number;
  readonly warmUpMs: number;
  readonly batchMs: number;
}

/** Holds the latest result, so that no call can be optimised away. */
export let sink: unknown;

/**
 * Starts a clock that gives the lesser of elapsed and processor milliseconds. On an idle machine that is elapsed
 * time. On a busy one it leaves out the time given to other processes.
 */
export function stopwatch(): () => number {
  const processor = process.cpuUsage();
  const start = performance.now();
  return () => {
    const elapsed = performance.now() - start;
    const { user, system } = process.cpuUsage(processor);
    return Math.min(elapsed, (user + system) / 1000 || elapsed);
  };
}

function batch(run: () => unknown, calls: number): number {
  const stop = stopwatch();
  for (let call = 0; call < calls; call++) {
    const result = run();
    // Reading a character joins a rope, a cost that would otherwise fall on whoever sends the text.
    sink = typeof result === 'string' ? result.charCodeAt(result.length >> 1) : result;
  }
  return stop();
}

/**
 * Runs `run` until it has not become faster for `warmUpMs`, and says how many calls then fill a batch. A fixed time
 * would not do: on a busy machine the optimising compiler's thread can be seconds behind.
 */
function calibrate(run: () => unknown, { warmUpMs, batchMs }: Effort): number {
  let calls = 1;
  let best = Infinity;
  for (let steadyMs = 0, steadyBatches = 0; steadyMs < warmUpMs || steadyBatches < 5;) {
    const ms = batch(run, calls);
    if (ms / calls < best * 0.9) {
      best = ms / calls;
      steadyMs = steadyBatches = 0;
    } else {
      steadyMs += ms;
      steadyBatches++;
    }
    calls = Math.min(calls * 10, Math.ceil((calls * batchMs) / ms));
  }
  return calls;
}

/** The median milliseconds a call of each. They take turns, and a different one opens each round. */
export function timeInterleaved(runs: readonly (() => unknown)[], effort: Effort): number[] {
  const calls = runs.map((run) => calibrate(run, effort));
  const samples = runs.map((): number[] => []);
  for (let round = 0; round < effort.rounds; round++) {
    for (let turn = 0; turn < runs.length; turn++) {
      // Every other round runs backwards, so that nobody always inherits the same neighbour's garbage.
      const index = (round + (round % 2 === 0 ? turn : runs.length - turn)) % runs.length;
      samples[index]!.push(batch(runs[index]!, calls[index]!) / calls[index]!);
    }
  }
  return samples.map(median);
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1]!;
}
