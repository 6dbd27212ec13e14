/** A value in a JSON text, with what leads up to it. */
export interface Part {
  readonly kind: 'object' | 'array' | 'scalar';
  /** Present for a member. */
  readonly name: string | undefined;
  /** The comments directly before it. */
  readonly comments: readonly string[];
  /** Where its name starts, or else its value. */
  readonly start: number;
  readonly valueStart: number;
  readonly end: number;
  /** From `start` to `end`. */
  readonly text: string;
  /** From `valueStart` to `end`. */
  readonly valueText: string;
  readonly children: readonly Part[];
}

/** Text to put in the place of a stretch of another text. */
export interface Splice {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Commas and colons are left out, since the text is known to be well-formed. */
const TOKEN = /\/\/.*|"(?:[^"\\]|\\.)*"|[^\s"[\]{}:,/]+|[[\]{}]/g;

/** Splits well-formed JSON, which may have line comments. The kit has its own parser so as not to take the editor's word. */
export function partsOf(text: string): Part {
  const tokens = [...text.matchAll(TOKEN)];
  let next = 0;

  function takeComments(): string[] {
    const comments: string[] = [];
    while (tokens[next]![0].startsWith('//')) comments.push(tokens[next++]![0]);
    return comments;
  }

  function takePart(isMember: boolean, comments: readonly string[]): Part {
    const start = tokens[next]!.index;
    const name = isMember ? (JSON.parse(tokens[next++]![0]) as string) : undefined;
    takeComments();
    const { 0: first, index: valueStart } = tokens[next++]!;
    const kind = first === '{' ? 'object' : first === '[' ? 'array' : 'scalar';
    const children = kind === 'scalar' ? [] : takeChildren(kind === 'object');
    const last = tokens[next - 1]!;
    const end = last.index + last[0].length;
    const valueText = text.slice(valueStart, end);
    return { kind, name, comments, start, valueStart, end, text: text.slice(start, end), valueText, children };
  }

  function takeChildren(areMembers: boolean): Part[] {
    const children: Part[] = [];
    let comments = takeComments();
    while (tokens[next]![0] !== (areMembers ? '}' : ']')) {
      children.push(takePart(areMembers, comments));
      comments = takeComments();
    }
    next++;
    return children;
  }

  return takePart(false, takeComments());
}

export function memberOf(object: Part | undefined, name: string | undefined): Part | undefined {
  return object?.children.find((member) => member.name === name);
}

/** The text of a value without white space, and with its members in a fixed order. */
export function normalized({ kind, valueText, children }: Part): string {
  if (kind === 'scalar') return valueText;
  if (kind === 'array') return `[${children.map(normalized).join()}]`;
  const members = children.map((member) => `${JSON.stringify(member.name)}:${normalized(member)}`);
  return `{${members.sort().join()}}`;
}

/** Applies splices that do not overlap. Insertions at one place stay in the order given. */
export function spliced(text: string, splices: readonly Splice[]): string {
  let result = '';
  let position = 0;
  for (const splice of [...splices].sort((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(position, splice.start) + splice.text;
    position = splice.end;
  }
  return result + text.slice(position);
}

export function insertion(at: number, text: string): Splice {
  return { start: at, end: at, text };
}

export function replacement(part: Part, text: string): Splice {
  return { start: part.valueStart, end: part.end, text };
}
