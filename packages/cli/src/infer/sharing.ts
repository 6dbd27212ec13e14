import type { Declared, Field, Form, Guess, ObjectForm, TaggedForm } from './guess.js';

/** Bounds the search among objects that have the same names and other content. */
const MOST_RIVALS = 16;

/** Gives one form to objects that have the same members, wherever in the samples they are. */
export class Sharing {
  private readonly objects = new Map<string, ObjectForm[]>();
  private readonly unions = new Map<string, TaggedForm[]>();

  /** An earlier form, widened if need be so that it also reads what this one does, or else this one. */
  object(form: ObjectForm): ObjectForm {
    const literals = [...form.fields].map(([name, { guess }]) => [name, guess.forms.filter(isLiteral)]);
    const rivals = listIn(this.objects, JSON.stringify(literals.map((entry) => JSON.stringify(entry)).sort()));
    for (const rival of rivals.slice(-MOST_RIVALS)) {
      const fields = joinFields(rival, form);
      if (fields === undefined) continue;
      for (const [name, field] of fields) rival.fields.set(name, field);
      return rival;
    }
    rivals.push(form);
    return form;
  }

  tagged(form: TaggedForm): Declared {
    const rivals = listIn(this.unions, JSON.stringify([form.tag, [...form.variants.keys()].sort()]));
    const same = rivals.find((rival) => [...form.variants].every(([tag, one]) => rival.variants.get(tag) === one));
    if (same === undefined) rivals.push(form);
    return same ?? form;
  }
}

function isLiteral(form: Form): boolean {
  return form.kind === 'literal';
}

function listIn<T>(lists: Map<string, T[]>, key: string): T[] {
  return lists.get(key) ?? lists.set(key, []).get(key)!;
}

function joinFields(old: ObjectForm, form: ObjectForm): Map<string, Field> | undefined {
  const fields = new Map<string, Field>();
  for (const [name, a] of old.fields) {
    const b = form.fields.get(name)!;
    const guess = join(a.guess, b.guess);
    if (guess === undefined) return undefined;
    fields.set(name, { optional: a.optional || b.optional, guess });
  }
  return fields;
}

/** The guess that covers both, if they differ only in null, in fractions, or in what one of them never saw. */
function join(a: Guess, b: Guess): Guess | undefined {
  const nullable = a.nullable || b.nullable;
  if (a.forms.length === 0 || b.forms.length === 0) {
    const forms = [...a.forms, ...b.forms];
    // A later form may contain the earlier one, which must not come to contain it in turn.
    return a.forms.length === 0 && !forms.every(isFlat) ? undefined : { nullable, forms };
  }
  if (a.forms.length !== b.forms.length) return undefined;
  const forms = a.forms.flatMap((form, i) => joinForms(form, b.forms[i]!) ?? []);
  return forms.length === a.forms.length ? { nullable, forms } : undefined;
}

function isFlat(form: Form): boolean {
  if (form.kind === 'tuple') return form.items.every(({ forms }) => forms.every(isFlat));
  return 'of' in form ? form.of.forms.every(isFlat) : !['object', 'tagged', 'back'].includes(form.kind);
}

function joinForms(a: Form, b: Form): Form | undefined {
  if ([a, b].every(({ kind }) => kind === 'integer' || kind === 'number')) return a.kind === 'number' ? a : b;
  if (a.kind !== b.kind || (a.kind === 'embedded' && a.wrapping !== (b as typeof a).wrapping)) return undefined;
  if ('of' in a) {
    const of = join(a.of, (b as typeof a).of);
    return of && { ...a, of };
  }
  if (a.kind === 'tuple') {
    const others = (b as typeof a).items;
    const items = a.items.length === others.length ? a.items.flatMap((item, i) => join(item, others[i]!) ?? []) : [];
    return items.length === a.items.length ? { kind: 'tuple', items } : undefined;
  }
  if (a.kind === 'back') return a.target === (b as typeof a).target ? a : undefined;
  return (a.kind === 'object' || a.kind === 'tagged') && a !== b ? undefined : a;
}
