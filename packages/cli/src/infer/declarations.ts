import type { Declared, Form, Guess } from './guess.js';
import { className, itemName, memberName, Names, typeName } from './names.js';
import { namesAClass } from './tags.js';

/** The objects and unions of a guess, with their names. */
export class Declarations {
  /** Each comes after those that it uses, except through a back reference. */
  readonly ordered: Declared[] = [];
  /** Those that are part of a loop. The compiler cannot infer their types. */
  readonly recursive = new Set<Declared>();
  readonly rootName: string;
  private readonly names = new Names();
  private readonly given = new Map<Declared, string>();
  /** For each, the forms around it that it refers back to. */
  private readonly loops = new Map<Declared, Declared[]>();

  constructor(root: Guess, name: string) {
    this.rootName = this.names.take(name, '');
    const whole = soleDeclaration(root);
    if (whole !== undefined) this.declare(whole, this.rootName);
    // The items of `Orders` are each an `Order`, and those of `Export` an `Item`.
    else this.visit(root, name.endsWith('s') ? name : '', name);
  }

  nameOf(form: Declared): string {
    return this.given.get(form)!;
  }

  private visit(guess: Guess, wanted: string, owner: string): Declared[] {
    return guess.forms.flatMap((form) => this.visitForm(form, wanted, owner));
  }

  private visitForm(form: Form, wanted: string, owner: string): Declared[] {
    if (form.kind === 'back') return [form.target.form!];
    if (form.kind === 'embedded') return this.visit(form.of, wanted, owner);
    if ('of' in form) return this.visit(form.of, wanted === 'Values' ? itemName(owner) : itemName(wanted), owner);
    if (form.kind !== 'object' && form.kind !== 'tagged') return [];
    if (this.given.has(form)) return this.loops.get(form) ?? [form];
    return this.declare(form, this.names.take(ownName(form) || wanted, owner));
  }

  private declare(form: Declared, name: string): Declared[] {
    this.given.set(form, name);
    const targets =
      form.kind === 'object'
        ? [...form.fields].flatMap(([member, { guess }]) => this.visit(guess, memberName(member), name))
        : [...form.variants].flatMap(([tag, variant]) => this.visitForm(variant, variantName(tag, name), name));
    if (targets.length > 0) this.recursive.add(form);
    const loops = [...new Set(targets)].filter((target) => target !== form);
    this.loops.set(form, loops);
    this.ordered.push(form);
    return loops;
  }
}

/** The object or union that a guess consists of, if it is no more than that. */
export function soleDeclaration({ nullable, forms: [form, other] }: Guess): Declared | undefined {
  return !nullable && other === undefined && (form?.kind === 'object' || form?.kind === 'tagged') ? form : undefined;
}

/** What an object calls itself, wherever it is. */
function ownName(form: Declared): string {
  if (form.kind !== 'object') return '';
  if (form.fields.size === 1 && form.fields.has('$ref')) return 'Reference';
  const tag = [...form.fields].find(([name]) => namesAClass(name))?.[1].guess.forms[0];
  return tag?.kind === 'literal' ? className(tag.value) : '';
}

/** The tag, and the last word of the union's name: `CodeCell` in `NotebookCell`. */
function variantName(tag: string, union: string): string {
  const noun = /[A-Z][a-z]*(?=[\d_]*$)/.exec(union)?.[0] ?? '';
  const name = typeName(tag);
  return name.endsWith(noun) ? name : name + noun;
}
