import { use, type Declaration, type Form as Printed } from '../print/form.js';
import { printModule } from '../print/module.js';
import { nameDeclarations, soleDeclaration } from './declarations.js';
import type { Declared, Form, Guess } from './guess.js';

const ANY: Printed = { kind: 'json' };

/** The TypeScript module that declares a guess. Its root model has the given name, and is also the default export. */
export function writeModule(root: Guess, name: string): string {
  const { rootName, given } = nameDeclarations(root, name);
  const declarations = new Map<Declared, Declaration>(
    [...given].map(([form, taken]) => [form, { name: taken, form: ANY, notes: notesOn(form) }]),
  );

  function ofGuess({ nullable, forms }: Guess): Printed {
    if (forms.length === 0) return ANY;
    const variants = forms.map(ofForm);
    const form: Printed = variants.length === 1 ? variants[0]! : { kind: 'union', variants };
    return nullable ? { kind: 'nullable', of: form } : form;
  }

  function ofForm(form: Form): Printed {
    switch (form.kind) {
      case 'literal':
        return { kind: 'values', values: [form.value] };
      case 'array':
      case 'record':
      case 'embedded':
        return { ...form, of: ofGuess(form.of) };
      case 'tuple':
        return { kind: 'tuple', items: form.items.map(ofGuess) };
      case 'object':
      case 'tagged':
        return use(declarations.get(form)!);
      case 'back': {
        const declaration = form.target.form && declarations.get(form.target.form);
        return declaration ? use(declaration) : { kind: 'record', of: ANY };
      }
      default:
        return form;
    }
  }

  function bodyOf(form: Declared): Printed {
    // The next message may have a variant that no sample has.
    if (form.kind === 'tagged') return { ...form, variants: [...form.variants.values()].map(ofForm), keep: true };
    const fields = [...form.fields].map(
      ([member, { optional, guess }]) => [member, { optional, form: ofGuess(guess) }] as const,
    );
    return { kind: 'object', fields: new Map(fields) };
  }

  for (const [form, declaration] of declarations) declaration.form = bodyOf(form);
  const whole = soleDeclaration(root);
  const main = whole ? declarations.get(whole)! : { name: rootName, form: ofGuess(root), notes: [] };
  return printModule([main], main);
}

function notesOn(form: Declared): string[] {
  const isReference = form.kind === 'object' && form.fields.size === 1 && form.fields.has('$ref');
  return isReference
    ? ['If this stands for the object with that $id, the json-net package can put the object here.']
    : [];
}
