// Changes one field of a queue message, once with wirefit and once with JSON.parse and JSON.stringify.
import { readFileSync } from 'node:fs';
import { formatError, WireError } from '@wirefit/core';
import { open } from '@wirefit/document';
import { SqsEvent } from './models.js';
import { editNatively } from './native.js';
import { printable, showChanges } from './show.js';

function run(input: Uint8Array): void {
  const doc = open(SqsEvent, input, { track: true });
  const source = doc.text().replace(/^\ufeff/, '');
  const body = doc.value.Records[0]?.body;
  const message: unknown = typeof body === 'object' && body !== null && 'Message' in body ? body.Message : undefined;

  if (isOrder(message)) {
    console.log(`Read order ${message.id} from two strings down. Its id is a ${typeof message.id}.`);
    message.status = 'paid';
  } else if (!editLastString(doc.value)) throw new Error('The event has no message with a string to change.');

  const [change] = doc.changes();
  if (change?.op !== 'replace') throw new Error('The string to change already has the new value.');
  console.log(printable(`Set ${change.path} to ${JSON.stringify(change.value)}.`));
  showChanges('wirefit', source, doc.text().replace(/^\ufeff/, ''));
  showChanges('JSON.parse and JSON.stringify', source, editNatively(source, change.path, change.value));
}

function isOrder(message: unknown): message is { id: bigint; status: string } {
  return (
    typeof message === 'object' &&
    message !== null &&
    'id' in message &&
    typeof message.id === 'bigint' &&
    'status' in message
  );
}

/** For an event of another sort. The last string is taken since the first is often a tag. */
function editLastString(value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return Object.entries(value)
    .reverse()
    .some(([key, item]) =>
      typeof item === 'string' && key !== 'kind' && key !== 'Type'
        ? Reflect.set(value, key, `${item} (edited)`)
        : editLastString(item),
    );
}

const file = process.argv[2];
let input: Uint8Array | undefined;
try {
  input = readFileSync(file ?? new URL('event.json', import.meta.url));
  run(input);
} catch (error) {
  console.error(error instanceof WireError ? formatError(error, input, { file }) : printable((error as Error).message));
  process.exitCode = 1;
}
