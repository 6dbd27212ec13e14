import { describeValue, getProperty, WireError, type Issue } from '@wirefit/contract';
import type { JsonInput } from '@wirefit/core';
import { Source, type Job } from '@wirefit/core/engine';
import type { SourceNode } from '../tree/source-node.js';
import { amending, inOperation, inPatch } from './errors.js';
import { parsePointer } from './pointer.js';
import { rootOf } from './value.js';

/** Any operation of RFC 6902. Those that `changes()` gives are among them. */
export type JsonPatchOperation =
  | { readonly op: 'add' | 'replace' | 'test'; readonly path: string; readonly value: JsonInput }
  | { readonly op: 'remove'; readonly path: string }
  | { readonly op: 'move' | 'copy'; readonly from: string; readonly path: string };

/** An operation that is known to be well formed, with its pointers taken apart and its value as text. */
export type Operation =
  | { readonly op: 'add' | 'replace' | 'test'; readonly path: readonly string[]; readonly value: SourceNode }
  | { readonly op: 'remove'; readonly path: readonly string[] }
  | { readonly op: 'move' | 'copy'; readonly from: readonly string[]; readonly path: readonly string[] }
  | { readonly op: 'keep'; readonly path: readonly string[]; readonly steps: readonly string[] };

/** One operation as it was given, which is as text or as an object. */
interface Given {
  /** Nothing if the member is missing or no string. */
  string(name: string): string | undefined;
  value(): SourceNode | undefined;
  refuse(message: string, hint: string, member: string): never;
}

/** The list and an operation's braces, which do not count towards the depth of a value. */
const ENVELOPE = 2;
const EXAMPLE = 'A patch looks like [{ "op": "replace", "path": "/a", "value": 1 }].';

/** Checks a whole patch before any of it is applied. */
export function readOperations(patch: unknown, job: Job<unknown>): Operation[] {
  return amending(blamePatch, () => {
    if (typeof patch === 'string') return operationsInText(patch, job, readOperation);
    if (Array.isArray(patch)) return Array.from(patch, (each, index) => readOperation(givenAsObject(each, index, job)));
    throw invalid(`Expected a list of operations, found ${describeValue(patch)}`, EXAMPLE, { path: [] });
  });
}

/** The same for a patch that may have `keep`. That comes from a sibling package, and is taken to be well formed. */
export function readExtendedOperations(patch: string, job: Job<unknown>): Operation[] {
  return amending(blamePatch, () => operationsInText(patch, job, readExtendedOperation));
}

function readExtendedOperation(given: Given): Operation {
  if (given.string('op') !== 'keep') return readOperation(given);
  const steps = JSON.parse(given.value()!.text) as (string | number)[];
  return { op: 'keep', path: parsePointer(given.string('path')!)!, steps: steps.map(String) };
}

/** A merge patch: JSON text if it is a string, and otherwise a value. */
export function readMergePatch(patch: unknown, job: Job<unknown>): SourceNode {
  return amending(inPatch, () => (typeof patch === 'string' ? readText(patch, 0, job) : toText(patch, job)));
}

function blamePatch(issue: Issue): Issue {
  const [index] = issue.path;
  return inPatch(typeof index === 'number' ? inOperation(index, issue) : issue);
}

function readOperation(given: Given): Operation {
  const pointer = (name: string): string[] => {
    const text = given.string(name);
    const hint = 'Start each step with a slash, as in "/items/0". In a name, write ~0 for ~ and ~1 for /.';
    return (text === undefined ? undefined : parsePointer(text)) ?? given.refuse('Expected a JSON Pointer', hint, name);
  };
  const op = given.string('op');
  switch (op) {
    case 'add':
    case 'replace':
    case 'test': {
      const path = pointer('path');
      return { op, path, value: given.value() ?? given.refuse('Expected a value', EXAMPLE, 'value') };
    }
    case 'remove': {
      const path = pointer('path');
      if (path.length === 0) given.refuse('The root cannot be removed', 'Replace it instead.', 'path');
      return { op, path };
    }
    case 'move':
    case 'copy': {
      const from = pointer('from');
      const path = pointer('path');
      if (op === 'move' && from.length < path.length && from.every((step, i) => step === path[i])) {
        given.refuse('A value cannot be moved into itself', 'Copy it instead.', 'path');
      }
      return { op, from, path };
    }
    default:
      return given.refuse('Expected "add", "remove", "replace", "move", "copy" or "test"', EXAMPLE, 'op');
  }
}

function givenAsObject(operation: unknown, index: number, job: Job<unknown>): Given {
  if (typeof operation !== 'object' || operation === null || Array.isArray(operation)) {
    throw invalid(`Expected an operation, found ${describeValue(operation)}`, EXAMPLE, { path: [index] });
  }
  return {
    string(name) {
      const member = getProperty(operation, name);
      return typeof member === 'string' ? member : undefined;
    },
    value() {
      const value = getProperty(operation, 'value');
      const below = (issue: Issue): Issue => ({ ...issue, path: [index, 'value', ...issue.path] });
      return value === undefined ? undefined : amending(below, () => toText(value, job));
    },
    refuse(message, hint, member) {
      throw invalid(message, hint, { path: [index, member] });
    },
  };
}

function operationsInText(text: string, job: Job<unknown>, read: (given: Given) => Operation): Operation[] {
  const list = readText(text, -ENVELOPE, job);
  if (list.opener !== '[') throw invalid('Expected a list of operations', EXAMPLE, list.log.source.locate(list.start));
  return list.entries.map(({ node }, index) => read(givenAsText(node, index)));
}

function givenAsText(operation: SourceNode, index: number): Given {
  const { source } = operation.log;
  if (operation.opener !== '{') throw invalid('Expected an operation', EXAMPLE, source.locate(operation.start));
  const refuse = (message: string, hint: string, name: string): never => {
    throw invalid(message, hint, { ...source.locate(operation.start, [name]), path: [index, name] });
  };
  const member = (name: string): SourceNode | undefined => {
    const found = operation.entries.filter((entry) => entry.name === name);
    // Readers differ on which of the two counts, so RFC 6902 calls this invalid.
    if (found.length > 1) refuse('A member appears twice', 'Remove one.', name);
    return found[0]?.node;
  };
  return {
    string(name) {
      const node = member(name);
      return node?.opener === '"' ? (JSON.parse(node.text) as string) : undefined;
    },
    value: () => member('value'),
    refuse,
  };
}

/** A patch is strict JSON, whatever the dialect of the input. */
function readText(patch: string, depth: number, job: Job<unknown>): SourceNode {
  const source = new Source(job.decode(patch).text, undefined);
  amending(
    (issue) =>
      issue.code === 'invalid_json' ? { ...issue, hint: 'A patch given as a string must be strict JSON.' } : issue,
    () => job.scan(source, (reader) => reader.skip(), depth, job.unique),
  );
  return rootOf(source);
}

const utf8 = /* @__PURE__ */ new TextDecoder();

function toText(value: unknown, job: Job<unknown>): SourceNode {
  return rootOf(
    new Source(
      job.write(value, (bytes) => utf8.decode(bytes)),
      undefined,
    ),
  );
}

function invalid(message: string, hint: string, place: Pick<Issue, 'path' | 'line' | 'column' | 'offset'>): WireError {
  return new WireError([{ code: 'invalid_patch', message, hint, ...place }]);
}
