import { partsOf, type Declaration, type Form, type ObjectForm } from '../print/form.js';

/** Has each object that an `allOf` made of a named one say so, so that it is printed with `extend`. */
export function linkBases(candidates: ReadonlyMap<Declaration, readonly Declaration[]>): void {
  for (const [declaration, bases] of candidates) {
    const object = objectUnder(declaration.form);
    if (object === undefined) continue;
    const usable = bases.flatMap((base) => {
      const { form } = base;
      const isPlain = form.kind === 'object' && !form.closed && form.rest === undefined;
      return isPlain && [...form.fields.keys()].every((name) => object.fields.has(name)) ? [{ base, form }] : [];
    });
    const [largest] = usable.sort((a, b) => b.form.fields.size - a.form.fields.size);
    // In a loop, the base may not be declared yet.
    if (largest === undefined || leadsTo(largest.form, declaration)) continue;
    const changes = [...object.fields].filter(([name, { form, optional }]) => {
      const inherited = largest.form.fields.get(name);
      return inherited?.form !== form || inherited.optional !== optional;
    });
    object.base = { declaration: largest.base, changes: new Map(changes) };
  }
}

function leadsTo(start: Form, declaration: Declaration): boolean {
  const reached = new Set([start]);
  for (const form of reached) {
    if (form.kind === 'use' && form.declaration === declaration) return true;
    for (const part of form.kind === 'use' ? [form.declaration.form] : partsOf(form)) reached.add(part);
  }
  return false;
}

function objectUnder(form: Form): ObjectForm | undefined {
  if (form.kind === 'checked') return objectUnder(form.of);
  return form.kind === 'object' ? form : undefined;
}
