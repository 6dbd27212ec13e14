import type { JobRequest, Jobs, Outcome } from '../messages.js';

/** The bundle of `worker/main.ts`, which the build puts here. */
declare const WORKER_SCRIPT: string;

const scriptUrl = URL.createObjectURL(new Blob([WORKER_SCRIPT], { type: 'text/javascript' }));

interface Task<Name extends keyof Jobs> {
  readonly delay?: number;
  /** Called after the delay, so that a key press does not copy a large document. */
  readonly input: () => Jobs[Name]['input'];
  readonly onDone: (outcome: Outcome<Jobs[Name]['output']>) => void;
}

/** One kind of work, in a worker of its own. Only the latest request is ever answered. */
export class Job<Name extends keyof Jobs> {
  private readonly name: Name;
  private worker: Worker | undefined;
  private timer: number | undefined;
  private isRunning = false;

  constructor(name: Name) {
    this.name = name;
  }

  start({ delay = 0, input, onDone }: Task<Name>): void {
    this.cancel();
    this.timer = window.setTimeout(() => {
      const worker = (this.worker ??= new Worker(scriptUrl));
      worker.onmessage = ({ data }: MessageEvent<Outcome<Jobs[Name]['output']>>) => {
        this.isRunning = false;
        onDone(data);
      };
      worker.onerror = ({ message }) => {
        this.cancel();
        onDone({ ok: false, fault: { message: `The page's worker stopped. ${message ?? ''}` } });
      };
      this.isRunning = true;
      worker.postMessage({ name: this.name, input: input() } satisfies JobRequest<Name>);
    }, delay);
  }

  cancel(): void {
    window.clearTimeout(this.timer);
    if (!this.isRunning) return;
    // A parse cannot be interrupted, and its answer may already be on the way.
    this.worker!.onmessage = null;
    this.worker!.terminate();
    this.worker = undefined;
    this.isRunning = false;
  }
}
