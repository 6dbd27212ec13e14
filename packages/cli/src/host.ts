/** Where a command prints: a Node stream, which says whether it is a terminal. */
export type Sink = NodeJS.WritableStream & { readonly isTTY?: boolean };

/** The surroundings of one run of the command. `process` is one, and a test or a build script can pass its own. */
export interface Host {
  readonly stdin: AsyncIterable<Uint8Array>;
  readonly stdout: Sink;
  readonly stderr: Sink;
  /** Consulted for `NO_COLOR` and `TERM`. */
  readonly env: Readonly<Record<string, string | undefined>>;
}
