import { quote } from '@wirefit/contract';
import { LAYERS } from '../tree/wrappings.js';
import { Declarations, soleDeclaration } from './declarations.js';
import type { Declared, Form, Guess } from './guess.js';
import { around, list, render, type Code } from './layout.js';

/** The model and the type of each form that has no parts. */
const LEAVES = {
  string: ['w.string()', 'string'],
  boolean: ['w.boolean()', 'boolean'],
  integer: ['w.integer()', 'number'],
  number: ['w.number()', 'number'],
  int64: ['w.int64()', 'bigint'],
  uint64: ['w.int64({ unsigned: true })', 'bigint'],
  decimal: ['w.decimal()', 'w.Decimal'],
  json: ['w.json()', 'w.JsonValue'],
} as const;

const GZIP_LAYER = `const gzip: Layer = {
  name: 'gzip',
  decode: (bytes, limit) => gunzipSync(bytes, { maxOutputLength: limit }),
  encode: (bytes) => gzipSync(bytes),
};`;

/** The TypeScript module that declares a guess. Its root model has the given name, and is also the default export. */
export function writeModule(root: Guess, name: string): string {
  return new ModuleWriter(new Declarations(root, name)).write(root);
}

class ModuleWriter {
  private readonly declarations: Declarations;
  /** The adapters and layers that the code so far refers to. */
  private readonly used = new Set<string>();

  constructor(declarations: Declarations) {
    this.declarations = declarations;
  }

  write(root: Guess): string {
    const { ordered, rootName } = this.declarations;
    const blocks = ordered.map((form) => this.declaration(form));
    if (soleDeclaration(root) === undefined) blocks.push(inferred(rootName, this.model(root)));
    if (this.used.has('gzip')) blocks.unshift(GZIP_LAYER);
    return `${[this.imports(), ...blocks, `export default ${rootName};`].join('\n\n')}\n`;
  }

  private imports(): string {
    const gzip = this.used.has('gzip');
    const among = (...names: string[]): string[] => names.filter((name) => this.used.has(name));
    const from = (module: string, names: string[]): string[] =>
      names.length > 0 ? [`import { ${names.join(', ')} } from '${module}';`] : [];
    return [
      ...from('node:zlib', gzip ? ['gunzipSync', 'gzipSync'] : []),
      "import * as w from '@wirefit/core';",
      ...from('@wirefit/discriminated-union', among('byShape', 'tagged')),
      ...from('@wirefit/embedded-literal', [
        ...among('base64', 'base64url', 'embedded'),
        ...(gzip ? ['type Layer'] : []),
      ]),
    ].join('\n');
  }

  private declaration(form: Declared): string {
    const name = this.declarations.nameOf(form);
    const model = this.declaredModel(form);
    if (!this.declarations.recursive.has(form)) return inferred(name, model);
    const constant = render(around(`export const ${name}: w.Model<${name}> = `, model, ';'));
    return `${this.declaredType(form, name)}\n${constant}`;
  }

  private declaredModel(form: Declared): Code {
    if (form.kind === 'tagged') {
      return list(`${this.use('tagged')}(${literal(form.tag)}, [`, this.variantNames(form.variants.values()), '])');
    }
    const members = [...form.fields].map(([name, { optional, guess }]) => {
      // In an object literal, a plain `__proto__` would set the prototype.
      const key = name === '__proto__' ? `[${literal(name)}]` : propertyName(name);
      return around(`${key}: `, optional ? around('w.optional(', this.model(guess), ')') : this.model(guess));
    });
    return list('w.object({', members, '})');
  }

  private declaredType(form: Declared, name: string): string {
    if (form.kind === 'tagged') {
      const names = this.variantNames(form.variants.values());
      const line = `export type ${name} = ${names.join(' | ')};`;
      return line.length <= 100 ? line : `export type ${name} =${names.map((one) => `\n  | ${one}`).join('')};`;
    }
    const members = [...form.fields].map(
      ([member, { optional, guess }]) => `${propertyName(member)}${optional ? '?' : ''}: ${this.type(guess)}`,
    );
    return render(list(`export type ${name} = {`, members, '};', ';'));
  }

  private variantNames(variants: Iterable<Declared>): string[] {
    return [...variants].map((variant) => this.declarations.nameOf(variant));
  }

  private model({ nullable, forms }: Guess): Code {
    if (forms.length === 0) return LEAVES.json[0];
    const models = forms.map((form) => this.formModel(form));
    const model = models.length === 1 ? models[0]! : list(`${this.use('byShape')}([`, models, '])');
    return nullable ? around('w.nullable(', model, ')') : model;
  }

  private formModel(form: Form): Code {
    switch (form.kind) {
      case 'literal':
        return `w.literal(${literal(form.value)})`;
      case 'array':
      case 'record':
        return around(`w.${form.kind}(`, this.model(form.of), ')');
      case 'embedded': {
        const layers = LAYERS[form.wrapping].map(({ name }) => this.use(name));
        const options = layers.length > 0 ? `, { layers: [${layers.join(', ')}] }` : '';
        return around(`${this.use('embedded')}(`, this.model(form.of), `${options})`);
      }
      case 'object':
      case 'tagged':
        return this.declarations.nameOf(form);
      case 'back':
        return `w.lazy(() => ${this.declarations.nameOf(form.target.form!)})`;
      default:
        return LEAVES[form.kind][0];
    }
  }

  private type(guess: Guess): string {
    return this.alternatives(guess).join(' | ');
  }

  private alternatives({ nullable, forms }: Guess): string[] {
    if (forms.length === 0) return [LEAVES.json[1]];
    return [...new Set([...forms.flatMap((form) => this.formType(form)), ...(nullable ? ['null'] : [])])];
  }

  private formType(form: Form): string | string[] {
    switch (form.kind) {
      case 'literal':
        return literal(form.value);
      case 'array': {
        const items = this.alternatives(form.of);
        return items.length === 1 ? `${items[0]}[]` : `(${items.join(' | ')})[]`;
      }
      case 'record':
        return `Record<string, ${this.type(form.of)}>`;
      case 'embedded':
        return this.alternatives(form.of);
      case 'object':
      case 'tagged':
        return this.declarations.nameOf(form);
      case 'back':
        return this.declarations.nameOf(form.target.form!);
      default:
        return LEAVES[form.kind][1];
    }
  }

  private use(name: string): string {
    this.used.add(name);
    return name;
  }
}

function inferred(name: string, model: Code): string {
  return `${render(around(`export const ${name} = `, model, ';'))}\nexport type ${name} = w.Infer<typeof ${name}>;`;
}

function propertyName(name: string): string {
  return /^[A-Za-z_$][\w$]*$/.test(name) ? name : literal(name);
}

/** The one way in which text from a sample gets into the code, other than as ASCII letters and digits. */
function literal(text: string): string {
  const body = quote(text).slice(1, -1);
  return `'${body.replace(/\\.|'/g, (found) => (found === "'" ? "\\'" : found === '\\"' ? '"' : found))}'`;
}
