import { Decimal } from '@wirefit/core';
import { formatPointer } from '@wirefit/core/engine';
import { childOf, describe } from '../tree/pointer.js';
import type { Members, Tree } from '../tree/tree.js';
import type { SchemaDocument } from './document.js';

/** The rules that a schema is written to. Drafts 6 and 7 are both `7`, and 2019-09 and later are `2020`. */
export type Draft = 4 | 7 | 2020;

/** A value in a document, with what the schemas around it say about it. */
export class Place {
  readonly document: SchemaDocument;
  readonly path: readonly (string | number)[];
  readonly value: Tree;
  readonly draft: Draft;
  /** The URL that references here are relative to, without a fragment. */
  readonly base: string;

  constructor(document: SchemaDocument, path: Place['path'], value: Tree, outer: Pick<Place, 'draft' | 'base'>) {
    this.document = document;
    this.path = path;
    this.value = value;
    this.draft = draftOf(this.textOf('$schema')) ?? outer.draft;
    const { id } = this;
    this.base = (id === undefined ? undefined : absolute(id, outer.base)) ?? outer.base;
  }

  get id(): string | undefined {
    // A root that is only a reference still has definitions, which refer to each other by its id.
    if (this.ignoresSiblings && this.path.length > 0) return undefined;
    return this.textOf('$id') ?? (this.draft === 4 ? this.textOf('id') : undefined);
  }

  /** Up to draft 7, whatever stands beside `$ref` has no meaning. */
  get ignoresSiblings(): boolean {
    return this.draft < 2020 && this.textOf('$ref') !== undefined;
  }

  get pointer(): string {
    return `#${formatPointer(this.path)}`;
  }

  at(step: string): Place | undefined {
    const value = childOf(this.value, step);
    const key = Array.isArray(this.value) ? Number(step) : step;
    return value === undefined ? undefined : new Place(this.document, [...this.path, key], value, this);
  }

  /** A member, if it is there and is a string. */
  textOf(name: string): string | undefined {
    const value = this.value instanceof Map ? this.value.get(name) : undefined;
    return typeof value === 'string' ? value : undefined;
  }

  // Each of the following fails unless the value is of its sort.

  members(): [string, Place][] {
    return [...this.object().keys()].map((name) => [name, this.at(name)!]);
  }

  object(): Members {
    return this.value instanceof Map ? this.value : this.expected('an object');
  }

  items(): Place[] {
    return Array.isArray(this.value) ? this.value.map((_, i) => this.at(String(i))!) : this.expected('an array');
  }

  string(): string {
    return typeof this.value === 'string' ? this.value : this.expected('a string');
  }

  boolean(): boolean {
    return typeof this.value === 'boolean' ? this.value : this.expected('true or false');
  }

  number(): Decimal {
    return this.value instanceof Decimal ? this.value : this.expected('a number');
  }

  count(): Decimal {
    const amount = this.number();
    const isCount = Number.isInteger(amount.toNumber()) && amount.compare(0) >= 0;
    return isCount ? amount : this.fail('Expected a whole number that is not negative');
  }

  expected(what: string): never {
    const found = typeof this.value === 'string' ? 'a string' : describe(this.value);
    return this.fail(`Expected ${what}, found ${found}`);
  }

  fail(message: string, hint = 'Correct the schema.'): never {
    return this.document.fail(this.path, message, hint);
  }
}

/** The root of a document. One that does not say which draft it is in follows the document that refers to it. */
export function rootOf(document: SchemaDocument, referrer?: Draft): Place {
  const isOld = openApiVersion(document.tree)?.startsWith('3.0') ?? childOf(document.tree, 'definitions') !== undefined;
  return new Place(document, [], document.tree, { draft: referrer ?? (isOld ? 7 : 2020), base: document.url });
}

/** In YAML, `3.1` without quotes is a number. */
export function openApiVersion(root: Tree): string | undefined {
  const version = childOf(root, 'openapi');
  return version instanceof Decimal ? version.text : typeof version === 'string' ? version : undefined;
}

/** The draft that one of JSON Schema's own URLs stands for. */
export function draftOf(url: string | undefined): Draft | undefined {
  const version = /^https?:\/\/json-schema\.org\/(draft-0[3-7]|draft\/20\d\d-\d\d)\/schema#?$/.exec(url ?? '')?.[1];
  if (version === undefined) return undefined;
  return version.includes('/') ? 2020 : /[345]$/.test(version) ? 4 : 7;
}

/** The URL of the document that a reference leads into, if it is a valid reference. */
export function absolute(reference: string, base: string): string | undefined {
  const [address = ''] = reference.split('#', 1);
  if (address === '') return base;
  return URL.canParse(address, base) ? new URL(address, base).href : undefined;
}
