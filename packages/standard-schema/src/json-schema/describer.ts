import type { Description, MemberShape, ObjectShape, Shape } from '@wirefit/contract';
import { bridgedSchema } from './bridged.js';
import { Definitions, referenceTo } from './definitions.js';
import { formsOf } from './forms.js';
import { keywordsFor } from './keywords.js';
import { withoutUndefined, type JsonSchema } from './subschemas.js';

/** Which side of a model to describe. Without one, it is what the model writes, less the promise of its defaults. */
export type Io = 'input' | 'output' | undefined;

/** Turns shapes into JSON Schema draft 2020-12. */
export class Describer {
  readonly definitions = new Definitions();
  /** Each shape or description met so far. One that is unfinished has no schema yet, and gets a name if it is met again. */
  private readonly seen = new Map<object, { schema?: JsonSchema; name?: string | undefined }>();
  private readonly io: Io;
  private readonly examplesOf: (description: Description) => unknown[] | undefined;

  constructor(io: Io, examplesOf: (description: Description) => unknown[] | undefined) {
    this.io = io;
    this.examplesOf = examplesOf;
  }

  /** `atRoot` says that the value is a whole document, be that the outermost or an embedded one. */
  value(shape: Shape, atRoot = false): JsonSchema {
    const schemas = formsOf(shape, atRoot, this.io === 'input').map(([form, outer]) => {
      const keywords = keywordsFor(form.type, outer, this.io === 'input');
      // A strict validator wants the type beside its keywords, also next to a reference.
      return Object.keys(keywords).length === 0
        ? this.once(form)
        : { type: form.type, ...this.once(form), ...keywords };
    });
    const anyOf = [...new Set(schemas)];
    return anyOf.length === 1 ? anyOf[0]! : anyOf.length === 0 ? { not: {} } : { anyOf };
  }

  private once(form: Shape): JsonSchema {
    const { definitions } = this;
    const known = this.seen.get(form.description ?? form);
    if (known !== undefined)
      return known.schema ?? referenceTo((known.name ??= definitions.reserve(`Recursive${definitions.size + 1}`)));
    const id = form.description?.id;
    const entry: { schema?: JsonSchema; name?: string | undefined } = { name: id && definitions.reserve(id) };
    this.seen.set(form.description ?? form, entry);
    const schema = form.description
      ? this.described(form.description)
      : { ...this.structure(form), ...keywordsFor(form.type, form.checks ?? {}, this.io === 'input') };
    return (entry.schema =
      entry.name === undefined ? schema : definitions.define(entry.name, id ?? entry.name, schema));
  }

  private described(given: Description): JsonSchema {
    const { title, description, deprecated, shape } = given;
    return {
      ...this.value(shape),
      ...withoutUndefined({ title, description, examples: this.examplesOf(given), deprecated }),
    };
  }

  private structure(form: Shape): JsonSchema {
    switch (form.type) {
      case 'any':
        return bridgedSchema(form, this.definitions);
      case 'enum': {
        const values = [...new Set([...form.values, ...((this.io === 'input' && form.aliases) || [])])];
        return values.length === 1 ? { const: values[0] } : { enum: values };
      }
      case 'array':
        return { type: 'array', items: this.value(form.items) };
      case 'tuple':
        return tuple(
          form.items.map((item) => this.value(item)),
          form.required,
        );
      case 'object':
        return this.object(form);
      case 'embedded':
        return {
          type: 'string',
          ...(form.embedding.codec && { contentEncoding: form.embedding.codec.name }),
          contentMediaType: 'application/json',
          contentSchema: this.value(form.content, true),
        };
      default:
        return { type: form.type };
    }
  }

  private object({ members, rest, restNames, closed }: ObjectShape): JsonSchema {
    const required = members.filter((member) => this.isRequired(member)).map(({ name }) => name);
    const properties = members.flatMap((member) => this.properties(member, Boolean(rest ?? closed)));
    // Names of another kind are spelled inside a string, which no keyword describes.
    const namesAreStrings =
      restNames?.type === 'enum'
        ? restNames.values.every((name) => typeof name === 'string')
        : restNames?.type === 'string' && restNames.checks !== undefined;
    return {
      type: 'object',
      ...(properties.length > 0 && { properties: Object.fromEntries(properties) }),
      ...(required.length > 0 && { required }),
      ...(rest ? { additionalProperties: this.value(rest) } : closed && { additionalProperties: false }),
      ...(namesAreStrings && members.length === 0 && { propertyNames: this.value(restNames!) }),
    };
  }

  private isRequired({ required, filledIn = false, skipWrite, aliases = [] }: MemberShape): boolean {
    if (this.io === 'input') return required && aliases.length === 0;
    return !skipWrite && (required || (filledIn && this.io === 'output'));
  }

  /** A member under each of its names. `limitsOthers` says that one which is left out would fall under another rule. */
  private properties(member: MemberShape, limitsOthers: boolean): (readonly [string, JsonSchema])[] {
    const { name, aliases = [], shape, skipRead, skipWrite } = member;
    if (this.io !== 'input') return this.io === 'output' && skipWrite ? [] : [[name, this.value(shape)]];
    if (skipRead && !limitsOthers) return [];
    return [name, ...aliases].map((each) => [each, skipRead ? { readOnly: true } : this.value(shape)]);
  }
}

/** A strict validator only takes tuples of one length, so one with optional items is a choice of lengths. */
function tuple(items: readonly JsonSchema[], required: number): JsonSchema {
  const ofLength = (length: number): JsonSchema =>
    length === 0
      ? { type: 'array', maxItems: 0 }
      : { type: 'array', prefixItems: items.slice(0, length), items: false, minItems: length };
  if (required === items.length) return ofLength(required);
  return { anyOf: Array.from({ length: items.length - required + 1 }, (_, more) => ofLength(required + more)) };
}
