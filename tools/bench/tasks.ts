import { toBytes } from '@wirefit/core';
import { edit } from '@wirefit/document';
import { applyEdits, modify } from 'jsonc-parser';
import { isLosslessNumber, parse as parseExactly } from 'lossless-json';
import { isDeepStrictEqual } from 'node:util';
import type { Contender, Task } from './jobs.js';
import { loadLibrary, type LibraryName } from './peers/index.js';
import { exactModelOf, modelOf } from './peers/wirefit-adapters.js';
import { wirefitWith } from './peers/wirefit.js';
import { expected, thinned, type Description } from './workloads/description.js';
import { flat, type Workload } from './workloads/index.js';

/** A contender set up for one workload: the call to time, and whether that call's result is the right one. */
export interface Entry {
  readonly run: () => unknown;
  readonly isRight: (result: unknown) => boolean;
}

/** These check the value and hand it back, undeclared members and all. */
const keepUndeclared: readonly Contender[] = ['native', 'io-ts', 'arktype'];

/** One gives an object for each number, and the other `undefined` for a member that is absent. */
const hasOwnForms: readonly Contender[] = ['lossless-json', 'sury'];

async function reading(contender: Contender, text: string, description: Description): Promise<Entry> {
  const read = (await loadLibrary(contender as LibraryName)).reader!(description);
  const parsed: unknown = JSON.parse(text);
  const right = keepUndeclared.includes(contender) ? parsed : expected(description, parsed);
  // superjson reads only its own envelope.
  const input = contender === 'superjson' ? flat(`{"json":${text}}`) : text;
  return {
    run: () => read(input),
    isRight: (result) => isDeepStrictEqual(hasOwnForms.includes(contender) ? asParsed(result) : result, right),
  };
}

function asParsed(value: unknown): unknown {
  return JSON.parse(JSON.stringify(value, (_, item: unknown) => (isLosslessNumber(item) ? Number(item.value) : item)));
}

async function writing(contender: Contender, { text, description }: Workload, as: 'text' | 'bytes'): Promise<Entry> {
  const right = expected(description, JSON.parse(text));
  // Parsed afresh, so that its objects have the layout that a program's would.
  const value: unknown = JSON.parse(JSON.stringify(right));
  const isRight = (result: unknown): boolean => {
    const written = JSON.parse(as === 'text' ? (result as string) : new TextDecoder().decode(result as Uint8Array));
    return isDeepStrictEqual(expected(description, contender === 'superjson' ? written.json : written), right);
  };
  if (as === 'bytes' && contender === 'wirefit') {
    const model = modelOf(description);
    return { run: () => toBytes(model, value), isRight };
  }
  const write = (await loadLibrary(contender as LibraryName)).writer!(description);
  return { run: as === 'text' ? () => write(value) : () => Buffer.from(write(value)), isRight };
}

/** How a reader makes its strings decides how fast they are written, which neither half shows alone. */
async function readingThenWriting(contender: Contender, { text, description }: Workload): Promise<Entry> {
  const library = await loadLibrary(contender as LibraryName);
  const [read, write] = [library.reader!(description), library.writer!(description)];
  return {
    run: () => write(read(text)),
    isRight: (result) => isDeepStrictEqual(JSON.parse(result as string), JSON.parse(text)),
  };
}

/** The model declares half of the members, so that the other half goes through `extensionData`. */
async function roundTrip(contender: Contender, { text, description }: Workload): Promise<Entry> {
  const library = contender === 'wirefit' ? wirefitWith(exactModelOf) : await loadLibrary(contender as LibraryName);
  const half = thinned(description, 2);
  const [read, write] = [library.reader!(half), library.writer!(half)];
  return {
    run: () => write(read(text)),
    isRight: (result) => isDeepStrictEqual(parseExactly(result as string), parseExactly(text)),
  };
}

async function editing(contender: Contender, { text, description, edited }: Workload): Promise<Entry> {
  const path = [...edited!];
  const change = <T>(root: T): T => {
    type Node = Record<string | number, unknown>;
    path.slice(0, -1).reduce((node, step) => node[step] as Node, root as Node)[path.at(-1)!] = 'edited';
    return root;
  };
  const native = (): string => JSON.stringify(change(JSON.parse(text)));
  const spliced = (): string => applyEdits(text, modify(text, path, 'edited', {}));
  // The two peers check each other's value, and wirefit has to give jsonc-parser's very text.
  if (contender === 'native') {
    return { run: native, isRight: (result) => result === JSON.stringify(JSON.parse(spliced())) };
  }
  if (contender === 'jsonc-parser') {
    return { run: spliced, isRight: (result) => JSON.stringify(JSON.parse(result as string)) === native() };
  }
  const model = modelOf(description);
  return { run: () => edit(model, text, change), isRight: (result) => result === spliced() };
}

export const tasks: Record<Task, (contender: Contender, workload: Workload) => Promise<Entry>> = {
  read: (contender, { text, description }) => reading(contender, text, description),
  'read-tenth': (contender, { text, description }) => reading(contender, text, thinned(description, 10)),
  write: (contender, workload) => writing(contender, workload, 'text'),
  'write-bytes': (contender, workload) => writing(contender, workload, 'bytes'),
  'read-write': readingThenWriting,
  exact: roundTrip,
  edit: editing,
};
