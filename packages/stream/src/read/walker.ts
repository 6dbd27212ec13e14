import type { Issue, Path, Reader } from '@wirefit/contract';
import type { Job } from '@wirefit/core/engine';
import type { Cursor, Place } from './cursor.js';
import type { Task } from './pump.js';
import { issuesOf } from './records.js';
import type { Context, Token, Tokens } from './tokens.js';

/** The container whose entries are the records. */
export interface Target {
  readonly opener: '[' | '{';
  readonly path: Path;
  readonly nullAsEmpty: boolean;
}

/** An open container. */
interface Level {
  readonly isArray: boolean;
  readonly start: Place;
  /** Whether it leads to the target, or is the target. */
  readonly onPath: boolean;
  first: boolean;
  /** Whether the next step of the path has turned up in it. */
  found: boolean;
  readonly names: Set<string> | undefined;
}

const KINDS: Record<string, string> = { '{': 'an object', '[': 'an array', t: 'a boolean', f: 'a boolean', n: 'null' };

/** By the first character of what stands where the target should. */
const HINTS: Record<string, string> = {
  '{': 'If the array is a member, give its name in the `path` option. For one value a line, use readLines().',
  '[': 'For the items of an array, use readArray().',
  n: 'If null stands for an empty one, set `nullAsEmpty: true`.',
};

/** A search for a container's end that fails has scanned the rest of the window, so only a few are allowed in each. */
const MISSES_A_WINDOW = 8;

/** Walks the document around the target. It checks everything, and holds no more than one scalar or window of it. */
export class Walker {
  private readonly levels: Level[] = [];
  private records = 0;
  private started = false;
  private missedIn = -1;
  private misses = 0;

  constructor(
    private readonly cursor: Cursor,
    private readonly tokens: Tokens,
    private readonly target: Target,
    private readonly job: Job<unknown, never>,
  ) {}

  /** Moves to the next value in the target and gives its context, or to the end of the document. */
  *nextItem(): Task<Context | undefined> {
    const { cursor, tokens, levels, target } = this;
    if (!this.started) yield* this.enter('');
    this.started = true;
    for (let level: Level | undefined; (level = levels.at(-1)) !== undefined;) {
      const isTarget = level.onPath && levels.length > target.path.length;
      cursor.record = isTarget ? this.records + 1 : 0;
      const context = yield* this.advance(level);
      if (context === undefined) {
        this.leave(level, isTarget);
      } else if (isTarget) {
        this.records++;
        return context;
      } else if (level.onPath && cursor.path.at(-1) === target.path[levels.length - 1]) {
        level.found = true;
        yield* this.enter(context);
      } else {
        yield* this.skip(context);
      }
    }
    cursor.record = 0;
    const char = yield* tokens.peek('0 ');
    return char === '' ? undefined : tokens.refuse('0 ', char);
  }

  /** Moves to the container's next value and gives its context, or past the closing bracket. */
  private *advance(level: Level): Task<Context | undefined> {
    const { cursor, tokens } = this;
    const { isArray, first } = level;
    const closer = isArray ? ']' : '}';
    let context: Context = first ? (isArray ? '[' : '{') : isArray ? '[0 ' : '{"":0 ';
    let char = yield* tokens.peek(context);
    level.first = false;
    if (!first && char !== closer) {
      if (char !== ',') tokens.refuse(context, char);
      cursor.pos++;
      const step = cursor.path.pop()!;
      if (isArray) cursor.path.push((step as number) + 1);
      const beforeComma = context;
      char = yield* tokens.peek((context = isArray ? '[0,' : '{"":0,'));
      const closes = char === ']' || char === '}';
      if (closes && !this.job.options.grammar?.trailingCommas) tokens.refuse(context, char);
      if (closes && char !== closer) {
        cursor.path[this.levels.length - 1] = step;
        tokens.refuse(beforeComma, char);
      }
    }
    if (char === closer) {
      cursor.pos++;
      return undefined;
    }
    if (isArray) return context;
    yield* this.name(level, context, char);
    if ((char = yield* tokens.peek('{"" ')) !== ':') tokens.refuse('{"" ', char);
    cursor.pos++;
    yield* tokens.peek('{"":');
    return '{"":';
  }

  private *name(level: Level, context: Context, first: string): Task<void> {
    const { cursor, tokens } = this;
    if ('{}[]:,'.includes(first)) tokens.refuse(context, first);
    const { text, start } = yield* this.takeWhole(context);
    let name: string;
    try {
      name = tokens.read(`{${text}:null}`, 0, false, readOnlyName);
    } catch {
      return tokens.refuse(context, text + (cursor.text[cursor.pos] ?? ''), start);
    }
    cursor.path.push(name);
    const repeatsPath = level.found && name === this.target.path[this.levels.length - 1];
    if (repeatsPath || level.names?.has(name)) {
      const hint = repeatsPath
        ? 'Remove one. A stream cannot take the last, since it has already read the first.'
        : "Remove one, or set `duplicates: 'last'` to take the last.";
      this.fail({ code: 'duplicate_member', message: 'A member appears twice', hint }, start);
    }
    level.names?.add(name);
  }

  /** Opens the next container on the path. */
  private *enter(context: Context): Task<void> {
    const step = this.target.path[this.levels.length];
    const isTarget = step === undefined;
    const opener = isTarget ? this.target.opener : typeof step === 'string' ? '{' : '[';
    const char = yield* this.tokens.peek(context);
    if (char === opener) return this.open(char, true);
    const start = this.cursor.place();
    const { grammar } = this.job.options;
    const isString = char === '"' || (char === "'" && grammar?.singleQuotes);
    // What is no value at all is a syntax error. A string is not read through, since it may be the size of the file.
    if (!isString && char !== '{' && char !== '[') {
      const token = yield* this.takeWhole(context);
      this.tokens.checkSyntax(context, token);
      if (isTarget && this.target.nullAsEmpty && this.tokens.sourceOf(token.text).text.trim() === 'null') return;
    }
    const hint = (isTarget ? HINTS[char] : undefined) ?? 'Correct the input, or the `path` option.';
    const found = isString ? 'a string' : (KINDS[char] ?? 'a number');
    this.fail({ code: 'wrong_type', message: `Expected ${KINDS[opener]}, found ${found}`, hint }, start);
  }

  private *skip(context: Context): Task<void> {
    const { cursor, tokens } = this;
    const char = cursor.text[cursor.pos];
    const token = char === '{' || char === '[' ? this.nearContainer() : yield* this.takeWhole(context);
    if (token === undefined) return this.open(char!, false);
    try {
      tokens.read(token.text, this.levels.length, this.job.unique, (reader) => reader.skip());
    } catch (error) {
      const issues = issuesOf(error);
      if (issues[0]!.code === 'invalid_json') tokens.checkSyntax(context, token);
      throw cursor.error(cursor.relocate(issues, token.start));
    }
  }

  /** The engine checks a whole container much faster than this walk does, token by token. */
  private nearContainer(): Token | undefined {
    if (this.missedIn !== this.cursor.base) this.misses = 0;
    const token = this.misses < MISSES_A_WINDOW ? this.tokens.takeIfNear() : undefined;
    if (token === undefined) {
      this.missedIn = this.cursor.base;
      this.misses++;
    }
    return token;
  }

  private *takeWhole(context: Context): Task<Token> {
    const token = yield* this.tokens.take(context);
    if (token.tooLarge) throw this.cursor.error([token.tooLarge]);
    return token;
  }

  private open(opener: string, onPath: boolean): void {
    const { cursor, levels } = this;
    const { limits } = this.job.options;
    const start = cursor.place();
    if (levels.length >= limits.depth) this.fail(this.job.overLimit('depth'), start);
    const isArray = opener === '[';
    const names = this.job.unique && !isArray ? new Set<string>() : undefined;
    levels.push({ isArray, start, onPath, first: true, found: false, names });
    if (isArray) cursor.path.push(0);
    cursor.pos++;
  }

  private leave(level: Level, isTarget: boolean): void {
    const { cursor, levels } = this;
    levels.pop();
    cursor.path.length = levels.length;
    if (!level.onPath || level.found || isTarget) return;
    cursor.path.push(this.target.path[levels.length]!);
    const message = `The ${level.isArray ? 'item' : 'member'} that \`path\` names is missing`;
    this.fail({ code: 'missing_member', message, hint: 'Give names as they are spelled on the wire.' }, level.start);
  }

  private fail(problem: Pick<Issue, 'code' | 'message' | 'hint'>, at: Place): never {
    throw this.cursor.error([this.cursor.issue(problem, at)]);
  }
}

function readOnlyName(reader: Reader): string {
  reader.beginObject();
  const name = reader.nextName()!;
  reader.skip();
  reader.nextName();
  return name;
}
