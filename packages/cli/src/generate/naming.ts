import { inlined, partsOf, type Declaration, type Form } from '../print/form.js';
import { isUsableName, itemName, memberName, typeName, type Names } from '../print/names.js';
import type { Schema } from '../schema/schema.js';

/** A model of up to this many parts, or twice as many literals, is easier to read again than to look up. */
const MOST_REPEATED = 8;

/** The name in the module of each schema that has one in the document. Those that can stay as they are go first. */
export function nameSchemas(schemas: readonly Schema[], names: Names, given: Map<Schema, string>): void {
  const waiting = schemas.filter((schema) => !given.has(schema));
  for (const schema of waiting) if (isUsableName(schema.name!)) given.set(schema, names.take(schema.name!, ''));
  for (const schema of waiting)
    if (!given.has(schema)) given.set(schema, names.take(typeName(schema.name!, Infinity), ''));
}

/** Names the models that are used in several places. That includes one in every loop that has no name in it yet. */
export function nameShared(named: readonly Declaration[], names: Names): void {
  const counts = new Map<Declaration, number>();
  const count = (form: Form): void => {
    if (form.kind !== 'use') return partsOf(form).forEach(count);
    const { declaration } = form;
    counts.set(declaration, (counts.get(declaration) ?? 0) + 1);
    if (declaration.name === undefined && counts.get(declaration) === 1) count(declaration.form);
  };
  for (const { form } of named) count(form);

  const visit = (form: Form, wanted: string, owner: string): void => {
    if (form.kind === 'use') {
      const { declaration } = form;
      if (declaration.name !== undefined) return;
      if (counts.get(declaration)! > 1 && !isSmall(declaration.form)) {
        declaration.name = names.take(owner + (tagOf(declaration.form) || wanted || 'Variant'), '');
        return visit(declaration.form, '', declaration.name);
      }
      return visit(declaration.form, wanted, owner);
    }
    const members = new Map(form.kind === 'object' ? [...form.fields].map(([name, field]) => [field.form, name]) : []);
    for (const part of partsOf(form)) {
      const isItem = form.kind === 'array' || form.kind === 'record' || form.kind === 'object';
      const name = members.get(part);
      visit(part, name === undefined ? (isItem ? itemName(wanted) : wanted) : memberName(name), owner);
    }
  };
  for (const { form, name } of named) visit(form, '', name!);
}

function isSmall(form: Form): boolean {
  const parts = [form];
  for (const part of parts) {
    if (part.kind === 'use' && part.declaration.name === undefined) parts.push(part.declaration.form);
    else parts.push(...partsOf(part));
    const size = parts.reduce((sum, one) => sum + (one.kind === 'values' ? one.values.length / 2 : 1), 0);
    if (part.kind === 'object' || size > MOST_REPEATED) return false;
  }
  return true;
}

/** An object is best known by its first literal. */
function tagOf(form: Form): string {
  if (form.kind === 'checked') return tagOf(form.of);
  if (form.kind !== 'object') return '';
  for (const field of form.fields.values()) {
    const value = inlined(field.form);
    if (value.kind === 'values' && value.values.length === 1 && typeof value.values[0] === 'string')
      return typeName(value.values[0]);
  }
  return '';
}
