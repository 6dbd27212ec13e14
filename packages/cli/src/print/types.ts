import { inlined, type Form, type Leaf, type ObjectForm } from './form.js';
import { around, either, list, type Code } from './layout.js';
import { docComment, literal, propertyName } from './text.js';

const LEAVES: Record<Leaf, readonly string[]> = {
  string: ['string'],
  boolean: ['boolean'],
  integer: ['number'],
  number: ['number'],
  int64: ['bigint'],
  uint64: ['bigint'],
  bigint: ['bigint'],
  decimal: ['w.Decimal'],
  json: ['w.JsonValue'],
  anyInteger: ['number', 'bigint'],
  anyNumber: ['number', 'w.Decimal'],
  notObject: ['w.Infer<typeof notObject>'],
};

/** The type that reading a form gives. `mention` is told of each name that has to be imported. */
export function typeOf(form: Form, mention: (name: string) => string): Code {
  const whole = (inner: Form): Code => either([...new Set(alternatives(inner))]);

  function alternatives(given: Form): readonly Code[] {
    const inner = inlined(given);
    switch (inner.kind) {
      case 'use':
        return [inner.declaration.name!];
      case 'values':
        return inner.values.map(literal);
      case 'nullable':
        return [...alternatives(inner.of), 'null'];
      case 'array': {
        const items = [...new Set(alternatives(inner.of))];
        return [items.length === 1 ? around('', items[0]!, '[]') : around('(', either(items), ')[]')];
      }
      case 'tuple':
        return [list('[', inner.items.map(whole), ']')];
      case 'record':
        // An alias may not refer to itself through `Record`.
        return [list('{', [around('[name: string]: ', whole(inner.of))], '}', ';')];
      case 'object':
        return [objectType(inner)];
      case 'tagged':
        return [
          ...inner.variants.flatMap(alternatives),
          ...(inner.keep ? [`(${mention('UnknownVariant')} & { ${propertyName(inner.tag)}?: undefined })`] : []),
        ];
      case 'union':
        return inner.variants.flatMap(alternatives);
      case 'embedded':
      case 'checked':
        return alternatives(inner.of);
      default:
        return LEAVES[inner.kind];
    }
  }

  function objectType(object: ObjectForm): Code {
    const members = [...object.fields].map(([name, field]) =>
      around(`${propertyName(name)}${field.optional ? '?' : ''}: `, whole(field.form), '', docComment(field.doc)),
    );
    if (object.rest) members.push(around(`${restKey(object)}: Map<string, `, whole(object.rest), '>'));
    return list('{', members, '}', ';');
  }

  return whole(form);
}

/** The property that holds an object's other members. */
export function restKey({ fields }: ObjectForm): string {
  let key = 'rest';
  while (fields.has(key)) key += '_';
  return key;
}
