import type { Grammar } from '@wirefit/contract';
import { DEFAULT_TEXT_OPTIONS, JSON5, lenient } from '../call/options.js';
import { Failure, type Problem } from '../errors/failure.js';
import type { Limits } from '../errors/limits.js';
import { release } from './buffers.js';
import { narrow } from './narrow.js';
import { Scanner } from './scanner.js';
import { Source } from './source.js';

/** What keeps a source from being exactly one JSON value, `depth` levels down, if anything does. */
export function syntaxProblem(source: Source, limits: Limits, depth: number): Problem | undefined {
  const buffer = narrow(source.text);
  const scanner = new Scanner(source, buffer, limits);
  scanner.depth = depth;
  try {
    scanner.skipValue(false);
    scanner.finish();
    return undefined;
  } catch (error) {
    if (error instanceof Failure) return error.problems[0];
    throw error;
  } finally {
    release(buffer);
  }
}

/** The likeliest cure for a syntax error. It may read the text again, so only reported errors get one. */
export function syntaxHint(source: Source, at: number, message: string): string {
  const offset = source.toOriginal(at);
  const getsPast = (grammar: Grammar): boolean => {
    const relaxed = new Source(source.original, { ...source.grammar, ...grammar });
    const problem = syntaxProblem(relaxed, DEFAULT_TEXT_OPTIONS.limits, 0);
    return problem === undefined || relaxed.toOriginal(problem.at) > offset;
  };
  if (getsPast(lenient)) return "The lenient dialect accepts this: pass `dialect: 'lenient'`.";
  if (getsPast(JSON5)) {
    const what = /[NI]/.test(source.text[at]!) ? 'a number that is not finite' : 'this';
    return `JSON5 accepts ${what}: pass \`dialect: 'json5'\`.`;
  }
  const inString = source.anchor !== undefined;
  if (source.text.trim() === '') {
    return inString
      ? 'The string is empty: give `embedded` a value for that with its `empty` option.'
      : 'The input is empty.';
  }
  if (at >= source.text.length) return `The ${inString ? 'embedded text' : 'input'} is cut off.`;
  const char = source.text[at]!;
  if (char === '\0') return 'If this was UTF-16 or UTF-32, pass the bytes instead of decoding them as UTF-8.';
  if (/[\u2018-\u201f]/.test(char)) return 'Typographic quotes are not JSON: use straight ones.';
  if (source.text.startsWith('```', at))
    return 'This is a Markdown code fence: remove the lines of backticks around the JSON.';
  if (message.startsWith('Expected the end') && /[[{]/.test(char)) {
    return 'JSON is one value. For one value a line (NDJSON), read each line by itself.';
  }
  return inString ? 'The model says that this string holds JSON, and it does not.' : 'Correct the JSON at this place.';
}
