import type { Settings } from './settings.js';

/** One question for the .NET peer. The answer is a string, which is `throws` and a class if .NET threw. */
export interface Request {
  readonly op: 'version' | 'write' | 'describe' | 'read' | 'reread' | 'double' | 'name';
  readonly sample?: string;
  readonly type?: string;
  readonly text?: string;
  readonly settings?: Settings;
}

/** A comparison with .NET. It is the same whether the answers are live or recorded. */
export interface Check {
  /** Unique, and the key of its recorded answer. */
  readonly title: string;
  readonly request: Request;
  /** Throws if .NET's answer is not what wirefit's behaviour calls for. */
  readonly verify: (answer: string) => void;
  /** Has .NET read what wirefit wrote: two further requests, whose answers must be equal. These are never recorded. */
  readonly readBack?: (() => readonly [ours: Request, theirs: Request]) | undefined;
}
