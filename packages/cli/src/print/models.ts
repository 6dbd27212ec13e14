import { LAYERS } from '../tree/wrappings.js';
import { inlined, type Declaration, type Field, type Form, type Leaf, type ObjectForm, type Term } from './form.js';
import { around, list, type Code } from './layout.js';
import { docComment, literal, propertyKey } from './text.js';
import { restKey } from './types.js';

const CORE_LEAVES: Partial<Record<Leaf, string>> = {
  string: 'w.string()',
  boolean: 'w.boolean()',
  integer: 'w.integer()',
  number: 'w.number()',
  int64: 'w.int64()',
  uint64: 'w.int64({ unsigned: true })',
  bigint: 'w.bigint()',
  decimal: 'w.decimal()',
  json: 'w.json()',
};

/** Where in a module a model is written. */
export interface Surroundings {
  /** Notes that the code needs an import or a helper, and gives its name back. */
  readonly mention: (name: string) => string;
  readonly isDeclared: (declaration: Declaration) => boolean;
  readonly isAnnotated: (declaration: Declaration) => boolean;
  /** Not if the type is written out, and has them already. */
  readonly withDocs: boolean;
}

/** The expression that makes a form's model. */
export function modelOf(given: Form, here: Surroundings): Code {
  const form = inlined(given);
  const { mention } = here;
  const all = (forms: readonly Form[]): Code[] => forms.map((part) => modelOf(part, here));
  switch (form.kind) {
    case 'use': {
      const { declaration } = form;
      return here.isDeclared(declaration) ? declaration.name! : `w.lazy(() => ${declaration.name})`;
    }
    case 'values':
      if (form.values.length === 1) return `w.literal(${literal(form.values[0]!)})`;
      return list('w.enumeration([', form.values.map(literal), '])');
    case 'array':
    case 'record':
    case 'nullable':
      return around(`w.${form.kind}(`, modelOf(form.of, here), ')');
    case 'tuple':
      return list('w.tuple([', all(form.items), '])');
    case 'embedded': {
      const layers = LAYERS[form.wrapping].map(({ name }) => mention(name));
      const close = closing(
        layers.length > 0 && `layers: [${layers.join(', ')}]`,
        form.requireString && 'requireString: true',
      );
      return around(`${mention('embedded')}(`, modelOf(form.of, here), close);
    }
    case 'object':
      return form.closed ? around('w.closed(', objectModel(form, here), ')') : objectModel(form, here);
    case 'tagged': {
      const close = closing(form.keep && "unknown: 'keep'");
      return list(`${mention('tagged')}(${literal(form.tag)}, [`, all(form.variants), `]${close}`);
    }
    case 'union':
      return list(
        `${mention('byShape')}([`,
        all(form.variants),
        `]${closing(form.overlapping && 'overlapping: true')}`,
      );
    case 'checked':
      return list(`w.${form.check}(`, [modelOf(form.of, here), termOf(form.argument, here)], ')');
    default:
      return CORE_LEAVES[form.kind] ?? mention(form.kind);
  }
}

/** The end of a call, with those of its options that are given. */
function closing(...options: (string | false | undefined)[]): string {
  const given = options.filter(Boolean);
  return given.length === 0 ? ')' : `, { ${given.join(', ')} })`;
}

function objectModel(form: ObjectForm, here: Surroundings): Code {
  // An annotated model does not show its members to `extend`.
  const base = form.base && !here.isAnnotated(form.base.declaration) ? form.base : undefined;
  const members = [...(base?.changes ?? form.fields)].map(([name, field]) =>
    around(`${propertyKey(name)}: `, memberOf(field, here), '', here.withDocs ? docComment(field.doc) : []),
  );
  if (form.rest) {
    members.push(around(`${restKey(form)}: ${here.mention('extensionData')}(`, modelOf(form.rest, here), ')'));
  }
  if (base === undefined) return list('w.object({', members, '})');
  const name = base.declaration.name!;
  return members.length === 0 ? name : list(`w.extend(${name}, {`, members, '})');
}

function memberOf({ form, optional }: Field, here: Surroundings): Code {
  return optional ? around('w.optional(', modelOf(form, here), ')') : modelOf(form, here);
}

function termOf(term: Term, here: Surroundings): Code {
  if (typeof term === 'string') return term;
  if (Array.isArray(term)) {
    const items = term.map((item) => termOf(item, here));
    return list('[', items, ']');
  }
  if (!(term instanceof Map)) return modelOf(term, here);
  const members = [...term].map(([name, value]) => around(`${propertyKey(name)}: `, termOf(value, here)));
  return list('{', members, '}');
}
