import { partsOf, type Declaration, type Form } from './form.js';

/** The compiler refuses to write a declaration file for an inferred type that is some thousands of models large. */
const MOST_INFERRED = 1500;

/** The named declarations of a module. */
export interface Order {
  /** Each comes after those that it uses, except in a loop. */
  readonly declarations: readonly Declaration[];
  /** Those whose types are written out: the ones in a loop, and very large ones. */
  readonly annotated: ReadonlySet<Declaration>;
  /** The notes of each, with those of the nameless ones inside it. */
  readonly notes: ReadonlyMap<Declaration, ReadonlySet<string>>;
}

/** Finds the loops by Tarjan's algorithm. */
export function orderOf(roots: readonly Declaration[]): Order {
  const declarations: Declaration[] = [];
  const annotated = new Set<Declaration>();
  const notes = new Map<Declaration, Set<string>>();
  const sizes = new Map<Declaration, number>();
  /** The declarations whose loop, if they are in one, is not complete yet. */
  const open: Declaration[] = [];
  /** For each, the first position in `open` that it leads back to. */
  const reaches = new Map<Declaration, number>();

  function visit(declaration: Declaration): void {
    const position = open.push(declaration) - 1;
    reaches.set(declaration, position);
    const contents = contentsOf(declaration);
    notes.set(declaration, contents.notes);
    let { size } = contents;
    let reach = Infinity;
    for (const used of contents.uses) {
      if (!reaches.has(used)) visit(used);
      reach = Math.min(reach, reaches.get(used)!);
      size += sizes.get(used) ?? 0;
    }
    if (reach <= position || size > MOST_INFERRED) annotated.add(declaration);
    else sizes.set(declaration, size);
    declarations.push(declaration);
    if (reach < position) reaches.set(declaration, reach);
    else for (const done of open.splice(position)) reaches.set(done, Infinity);
  }

  for (const root of roots) if (!reaches.has(root)) visit(root);
  return { declarations, annotated, notes };
}

function contentsOf(declaration: Declaration): { uses: Declaration[]; size: number; notes: Set<string> } {
  const uses: Declaration[] = [];
  const notes = new Set(declaration.notes);
  let size = 0;
  function visit(form: Form): void {
    if (form.kind !== 'use') {
      size++;
      partsOf(form).forEach(visit);
    } else if (form.declaration.name !== undefined) uses.push(form.declaration);
    else {
      for (const note of form.declaration.notes) notes.add(note);
      visit(form.declaration.form);
    }
  }
  visit(declaration.form);
  return { uses, size, notes };
}
