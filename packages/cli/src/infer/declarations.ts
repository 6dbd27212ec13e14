import { className, itemName, memberName, Names, typeName } from '../print/names.js';
import type { Declared, Form, Guess } from './guess.js';
import { sharedName } from './shared-names.js';
import { namesAClass } from './tags.js';

/** An object or a union, and what the place that holds it suggests for a name. */
type Part = readonly [form: Declared, wanted: string];

/** The names for the root of a guess, and for each of its objects and unions. */
export function nameDeclarations(root: Guess, name: string): { rootName: string; given: Map<Declared, string> } {
  const names = new Names();
  const rootName = names.take(name, '');
  const whole = soleDeclaration(root);
  // The items of `Orders` are each an `Order`, and those of `Export` an `Item`.
  const top = whole ? partsOf(whole, rootName) : partsIn(root, name.endsWith('s') ? name : '', name);

  const places = new Map<Declared, Set<string>>();
  const survey = ([form, wanted]: Part): void => {
    const known = places.get(form);
    places.set(form, (known ?? new Set<string>()).add(wanted));
    if (known === undefined) partsOf(form, wanted).forEach(survey);
  };
  top.forEach(survey);

  const given = new Map<Declared, string>(whole ? [[whole, rootName]] : []);
  const declare = ([form, wanted]: Part, owner: string): void => {
    if (given.has(form)) return;
    const all = [...places.get(form)!];
    const shared = all.length > 1 && form.kind === 'object' ? sharedName(all, [...form.fields.keys()]) : wanted;
    const taken = names.take(ownName(form) || shared, owner);
    given.set(form, taken);
    for (const part of partsOf(form, taken)) declare(part, taken);
  };
  for (const part of top) declare(part, rootName);
  return { rootName, given };
}

function partsOf(form: Declared, name: string): Part[] {
  return form.kind === 'object'
    ? [...form.fields].flatMap(([member, { guess }]) => partsIn(guess, memberName(member), name))
    : [...form.variants].map(([tag, variant]) => [variant, variantName(tag, name)]);
}

function partsIn(guess: Guess, wanted: string, owner: string): Part[] {
  const inForm = (form: Form): Part[] => {
    if (form.kind === 'embedded') return partsIn(form.of, wanted, owner);
    if (form.kind === 'tuple') return form.items.flatMap((item) => partsIn(item, itemName(wanted), owner));
    if ('of' in form) return partsIn(form.of, itemName(wanted === 'Values' ? owner : wanted), owner);
    return form.kind === 'object' || form.kind === 'tagged' ? [[form, wanted]] : [];
  };
  return guess.forms.flatMap(inForm);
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
