export interface Problem {
  readonly page: string;
  readonly line: number;
  readonly message: string;
}

export interface Block {
  /** What follows the opening fence, such as `ts continued`. */
  readonly info: string;
  /** The line of the opening fence. */
  readonly line: number;
  readonly body: string[];
  /** How many lines of text stand between the previous block and this one. */
  readonly linesBefore: number;
  closed: boolean;
}

export interface Page {
  readonly path: string;
  readonly blocks: readonly Block[];
  /** The page's lines, with those of fenced blocks left empty. */
  readonly prose: readonly string[];
}

export function parsePage(path: string, text: string): Page {
  const blocks: Block[] = [];
  const prose: string[] = [];
  let open: { block: Block; margin: RegExp; closer: RegExp } | undefined;
  let linesBefore = 0;

  for (const line of text.split(/\r?\n/)) {
    if (open) {
      prose.push('');
      const content = line.replace(open.margin, '');
      if (open.closer.test(content)) {
        open.block.closed = true;
        open = undefined;
      } else {
        open.block.body.push(content);
      }
      continue;
    }
    // The margin is that of a list item or a quotation.
    const [, margin = '', fence, info = ''] = /^([ >]*)(`{3,}|~{3,})([^`]*)$/.exec(line) ?? [];
    prose.push(fence ? '' : line);
    if (fence) {
      const block: Block = { info: info.trim(), line: prose.length, body: [], linesBefore, closed: false };
      blocks.push(block);
      open = { block, margin: new RegExp(`^[ >]{0,${margin.length}}`), closer: new RegExp(`^ {0,3}${fence}+\\s*$`) };
      linesBefore = 0;
    } else if (/[^\s>]/.test(line)) {
      linesBefore++;
    }
  }
  return { path, blocks, prose };
}
