import { formatPath, type Issue, type WireError } from '@wirefit/contract';
import { DEFAULT_TEXT_OPTIONS, mergeTextOptions } from '../call/options.js';
import { printable } from '../errors/display.js';
import { decodeInput } from '../text/decode.js';

/** How `formatError` labels and decodes its input. */
export interface FormatOptions {
  /** Goes in front of each position, as in `orders.json:3:14`. */
  readonly file?: string | undefined;
  /** The `encoding` that the input was read with, if any. */
  readonly encoding?: string | undefined;
}

const CONTEXT = 48;

/**
 * Every issue of an error, each with the line of `input` that it points at. Unlike the error itself this shows input
 * values, so mind where it is logged. Characters that would act on a terminal are shown as escapes.
 */
export function formatError(error: WireError, input?: string | Uint8Array, options: FormatOptions = {}): string {
  const text = textOf(input, options.encoding);
  return error.issues.map((issue) => formatIssue(issue, text, options.file)).join('\n\n');
}

function textOf(input: string | Uint8Array | undefined, encoding: string | undefined): string | undefined {
  try {
    return input === undefined
      ? undefined
      : decodeInput(input, mergeTextOptions(DEFAULT_TEXT_OPTIONS, { encoding })).text;
  } catch {
    // The error is about the bytes themselves, so there is no text to show.
    return undefined;
  }
}

function formatIssue(issue: Issue, text: string | undefined, file: string | undefined): string {
  const { line, column, offset, path } = issue;
  const place = [file && inFrame(file), line, column].filter((part) => part !== undefined).join(':');
  const head = `${place && `${place}: `}${issue.message}${path.length > 0 ? ` at ${formatPath(path)}` : ''} [${issue.code}]`;
  if (text === undefined || offset === undefined || column === undefined) return `${head}\n  ${issue.hint}`;
  const from = Math.max(offset - column + 1, offset - CONTEXT);
  const before = (column - 1 > CONTEXT ? '…' : '') + inFrame(text.slice(from, offset));
  const rest = text.slice(offset, offset + CONTEXT + 1).split(/[\r\n]/, 1)[0]!;
  const after = inFrame(rest.slice(0, CONTEXT)) + (rest.length > CONTEXT ? '…' : '');
  return `${head}\n  ${line} | ${before}${after}\n  ${' '.repeat(String(line).length)} | ${' '.repeat(widthOf(before))}^\n  ${issue.hint}`;
}

/** A tab becomes one space, so that the caret can be put under its place. */
function inFrame(text: string): string {
  return printable(text.replaceAll('\t', ' '));
}

/** Terminal cells: none for a combining mark, two for East Asian scripts and emoji. */
function widthOf(text: string): number {
  const wide =
    /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u30ff\uff01-\uff60]/gu;
  return text.replace(/\p{M}/gu, '').replace(wide, '  ').replace(/./gsu, ' ').length;
}
