// What the page and its workers say to each other.

/** The document as it came. A file stays bytes, so that its encoding and compression survive. */
export interface Original {
  readonly name: string;
  readonly content: string | Uint8Array;
  readonly dialect: 'strict' | 'lenient' | 'json5';
  /** For a file whose bytes do not show it. */
  readonly encoding: string | undefined;
}

export interface Edit {
  readonly original: Original;
  readonly expanded: string;
}

export interface FileText {
  readonly text: string;
  /** Its encoding and compression, in words. */
  readonly format: string;
}

/** A stretch of a diff. `skipped` stands for text that is too long to show. */
export interface Piece {
  readonly kind: 'same' | 'removed' | 'added' | 'skipped';
  readonly text: string;
}

/** Changes that are near each other, with some text around them. */
export interface Hunk {
  readonly line: number;
  readonly pieces: readonly Piece[];
}

export interface Diff {
  readonly hunks: readonly Hunk[];
  readonly count: number;
  /** False if there are more changes than were counted. */
  readonly isComplete: boolean;
}

/** The text of the original and of the result. */
export interface Versions {
  readonly before: string;
  readonly after: string;
  readonly isNdjson: boolean;
}

export interface Packed {
  readonly versions: Versions;
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly diff: Diff;
}

export interface Fault {
  readonly message: string;
  readonly hint?: string;
  /** In the text that was last typed: the expanded view for `pack`, and otherwise the original. */
  readonly place?: { readonly line: number; readonly column: number; readonly offset: number };
}

export type Outcome<T> = { readonly ok: true; readonly value: T } | { readonly ok: false; readonly fault: Fault };

export interface Jobs {
  read: { input: Original; output: FileText };
  unpack: { input: Original; output: string };
  infer: { input: Original; output: string };
  pack: { input: Edit; output: Packed };
  compare: { input: Versions; output: Diff };
}

export interface JobRequest<Name extends keyof Jobs> {
  readonly name: Name;
  readonly input: Jobs[Name]['input'];
}
