import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Readable, Writable } from 'node:stream';
import { scratchFolder } from '../../../tools/testing/scratch.js';
import { run } from '../src/index.js';

export interface Setup {
  readonly stdin?: string | Uint8Array | AsyncIterable<Uint8Array>;
  /** Put in a scratch folder. An argument that is one of the names becomes its path, and output has the name again. */
  readonly files?: Record<string, string | Uint8Array>;
  readonly terminal?: boolean;
  readonly env?: Record<string, string>;
}

/** Runs the command in this process. */
export async function wirefit(args: readonly string[], { stdin = '', files, terminal = false, env = {} }: Setup = {}) {
  const folder = files ? scratchFolder({}) : '';
  for (const [name, content] of Object.entries(files ?? {})) writeFileSync(join(folder, name), content);
  const stdout = sink(terminal);
  const stderr = sink(terminal);
  const source = typeof stdin === 'string' || stdin instanceof Uint8Array ? Readable.from([Buffer.from(stdin)]) : stdin;
  const words = args.map((arg) => (files && Object.hasOwn(files, arg.split('#')[0]!) ? join(folder, arg) : arg));
  const code = await run(words, { stdin: source, stdout, stderr, env });
  const text = (chunks: Buffer[]) => {
    const all = Buffer.concat(chunks).toString();
    return files ? all.replaceAll(join(folder, '/'), '') : all;
  };
  return { code, bytes: Buffer.concat(stdout.chunks), out: text(stdout.chunks), err: text(stderr.chunks), folder };
}

/** What a run prints, which must succeed in silence. */
export async function printed(args: readonly string[], setup?: Setup) {
  const { code, err, bytes } = await wirefit(args, setup);
  if (code !== 0 || err !== '') throw new Error(`wirefit ${args.join(' ')} ended with ${code}:\n${err}`);
  return bytes;
}

function sink(isTTY: boolean) {
  const chunks: Buffer[] = [];
  const write = (chunk: Buffer, _: unknown, done: () => void) => {
    chunks.push(chunk);
    done();
  };
  return Object.assign(new Writable({ write }), { isTTY, chunks });
}
