import { WireError, type Model, type Path, type Token } from '@wirefit/contract';
import type { Provider, Supplied } from '@wirefit/core';
import { optionError, type Job } from '@wirefit/core/engine';
import { bind, type WriteArrayOptions, type WriteLinesOptions, type WriteOptions } from '../options.js';
import { RecordError } from '../record-error.js';
import { openFeed, type ValueSource } from '../source.js';
import { chunksOf, type Layout } from './chunks.js';

type Erased = Job<unknown>;

const VALUES_HINT = 'Put a single value in an array.';

/**
 * Writes NDJSON as a stream of UTF-8: each value checked against the model, on a line of its own. Values are taken
 * only as the stream is read. A value that does not fit fails the stream, after the lines before it.
 */
export function writeLines<
  Input,
  Needs,
  P extends Provider = never,
  Has extends Provider = never,
  Wants extends Token = never,
>(
  model: Model<unknown, Input, Needs> & Supplied<Needs | Wants, Has | P>,
  values: ValueSource<NoInfer<Input>>,
  options: WriteLinesOptions<P, Has, Wants> = {},
): ReadableStream<Uint8Array<ArrayBuffer>> {
  if ((options as WriteOptions).indent) throw optionError('indent', 'none with writeLines, where a record is one line');
  const layout = lines(bind(model, { ...options, indent: 0 }, []) as Erased);
  return chunksOf(openFeed(values, VALUES_HINT), layout, options.signal);
}

/**
 * Writes one JSON array as a stream of UTF-8, with the text that `stringify(array(model), ...)` would give. A stream
 * that fails lacks its closing bracket, so no reader can take it for complete.
 */
export function writeArray<
  Input,
  Needs,
  P extends Provider = never,
  Has extends Provider = never,
  Wants extends Token = never,
>(
  model: Model<unknown, Input, Needs> & Supplied<Needs | Wants, Has | P>,
  values: ValueSource<NoInfer<Input>>,
  options: WriteArrayOptions<P, Has, Wants> = {},
): ReadableStream<Uint8Array<ArrayBuffer>> {
  const job = bind(model, options, ['path']) as Erased;
  const path = [...(options.path ?? [])];
  if (path.some((step) => typeof step !== 'string')) throw optionError('path', 'only names when writing');
  const layout = array(job, path);
  return chunksOf(openFeed(values, VALUES_HINT), layout, options.signal);
}

function lines(job: Erased): Layout {
  const newline = new TextEncoder().encode(job.options.newline);
  return {
    record(batch, value, index) {
      try {
        job.write(value, (bytes) => batch.add(onOneLine(bytes)));
      } catch (error) {
        throw inRecord(error, index, []);
      }
      batch.add(newline);
    },
    end() {},
  };
}

/** Raw text may have line breaks. In strict JSON they can only be white space between tokens. */
function onOneLine(bytes: Uint8Array): Uint8Array {
  return bytes.includes(10) || bytes.includes(13) ? bytes.filter((byte) => byte !== 10 && byte !== 13) : bytes;
}

function array(job: Erased, path: readonly string[]): Layout {
  const { indent, newline } = job.options;
  const lineAt = (depth: number): string => (indent === '' ? '' : newline + indent.repeat(depth));
  const colon = indent === '' ? ':' : ': ';
  const head = path.map((name, depth) => `{${lineAt(depth + 1)}${job.quote(name)}${colon}`).join('');
  const tail = path.map((_, step) => `${lineAt(path.length - 1 - step)}}`).join('');
  const [opening, comma] = [`${head}[`, ','].map((mark) => new TextEncoder().encode(mark + lineAt(path.length + 1)));
  const items = job.items(path.length);
  return {
    record(batch, value, index) {
      try {
        items.write(value, (bytes) => {
          batch.add(index === 0 ? opening! : comma!);
          batch.add(bytes);
        });
      } catch (error) {
        throw inRecord(error, index, [...path, index]);
      }
    },
    end: (batch, count) => batch.addText(`${count === 0 ? `${head}[` : lineAt(path.length)}]${tail}`),
  };
}

function inRecord(error: unknown, index: number, path: Path): unknown {
  if (!(error instanceof WireError)) return error;
  const issues = error.issues.map((issue) => ({ ...issue, path: [...path, ...issue.path] }));
  return new RecordError(issues, index + 1);
}
