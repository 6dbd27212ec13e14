import type { Issue } from '@wirefit/contract';

/** What the lines of one server-sent event say. A field that no line sets is left undefined. */
export interface EventFields {
  readonly event: string | undefined;
  readonly id: string | undefined;
  readonly data: string | undefined;
}

/** One line of an event, and where its value starts in the event's text. */
interface Field {
  readonly name: string;
  readonly value: string;
  readonly line: number;
  readonly column: number;
  readonly offset: number;
}

/** A name, a colon with at most one space, and a value. A comment has no name, and a line without a colon no value. */
const FIELD = /(?=[^\r\n])([^:\r\n]*)(: ?)?([^\r\n]*)/g;

/** The text has no blank line, so each match is the next line. */
function* fieldsIn(text: string): Generator<Field> {
  let line = 1;
  for (const { 1: name = '', 2: colon = '', 3: value = '', index } of text.matchAll(FIELD)) {
    const lead = name.length + colon.length;
    yield { name, value, line: line++, column: lead + 1, offset: index + lead };
  }
}

/** Interprets the lines of an event as the HTML standard does, which ignores every other field. */
export function eventFields(text: string): EventFields {
  let event: string | undefined;
  let id: string | undefined;
  const data: string[] = [];
  for (const { name, value } of fieldsIn(text)) {
    if (name === 'data') data.push(value);
    else if (name === 'event') event = value;
    else if (name === 'id' && !value.includes('\0')) id = value;
  }
  return { event, id, data: data.length > 0 ? data.join('\n') : undefined };
}

/** Moves issues that were located in an event's data to where that data is in the event's text. */
export function locateInEvent(issues: readonly Issue[], text: string): Issue[] {
  const wanted = new Set(issues.map(({ line = 1 }) => line));
  const fields = new Map<number, Field>();
  let count = 0;
  for (const field of fieldsIn(text)) if (field.name === 'data' && wanted.has(++count)) fields.set(count, field);
  return issues.map(({ line = 1, column = 1, ...issue }) => {
    const field = fields.get(line)!;
    return { ...issue, line: field.line, column: field.column + column - 1, offset: field.offset + column - 1 };
  });
}
