import { needHeap } from '../memory/heap.js';
import { use, type Declaration, type Form } from '../print/form.js';
import { clausesOf, flattened, isNamed, type Clause, type Note, type Schema } from '../schema/schema.js';
import { ANY, type Context } from './context.js';
import { widenedSchemas } from './exactness.js';
import { formFor } from './forms.js';
import { kindsOf } from './kinds.js';

/** Makes the declarations for some named schemas, and for all that they lead to. */
export class Builder implements Context {
  readonly narrow: boolean;
  /** In the order in which they were first needed. None has its name in the module yet. */
  readonly named = new Map<Schema, Declaration>();
  /** For a declaration, the named ones that it is an `allOf` of. */
  readonly bases = new Map<Declaration, readonly Declaration[]>();
  /** Each note once, however many models it is about. */
  readonly notes = new Map<string, Note>();
  private readonly widened: ReadonlySet<Schema>;
  /** The model for each set of clauses. Finding a set here while it is being built is what ends a recursion. */
  private readonly made = new Map<string, Form>();
  private readonly uses = new Map<Declaration, Form>();
  private readonly ids = new Map<object, number>();
  /** The declarations that are being built, the innermost last. */
  private readonly open: Declaration[] = [];

  constructor(roots: readonly Schema[], narrow: boolean) {
    this.narrow = narrow;
    this.widened = widenedSchemas(roots);
    for (const root of roots) this.reference(root);
    // The loop goes on to those that are added, so a long chain of references needs no deep stack.
    for (const [schema, declaration] of this.named) this.build(declaration, schema.clauses);
  }

  formOf(clauses: readonly Clause[]): Form {
    const sole = soleReference(clauses);
    if (sole !== undefined) return this.reference(sole);
    const key = [...new Set(flattened(clauses).map((clause) => this.keyOf(clause)))].sort().join();
    if (!this.made.has(key)) {
      const declaration: Declaration = { name: undefined, form: ANY, notes: [] };
      this.made.set(key, use(declaration));
      this.build(declaration, clauses);
    }
    return this.made.get(key)!;
  }

  peek(form: Form): Form {
    if (form.kind !== 'use') return form;
    const { declaration } = form;
    // Looking past one with notes would leave them out of the module.
    const isHidden = this.uses.has(declaration) || this.open.includes(declaration) || declaration.notes.length > 0;
    return isHidden ? form : this.peek(declaration.form);
  }

  isWidened(schema: Schema): boolean {
    return this.widened.has(schema);
  }

  note(note: Note): void {
    const text = `Widened at ${note.place.pointer}: ${note.message}.`;
    const { notes } = this.open.at(-1)!;
    if (!notes.includes(text)) notes.push(text);
    this.notes.set(note.place.document.url + text, note);
  }

  private reference(schema: Schema): Form {
    if (!this.named.has(schema)) {
      const declaration: Declaration = { name: undefined, form: ANY, doc: schema.doc, notes: [] };
      this.named.set(schema, declaration);
      this.uses.set(declaration, use(declaration));
    }
    return this.uses.get(this.named.get(schema)!)!;
  }

  private build(declaration: Declaration, clauses: readonly Clause[]): void {
    needHeap();
    this.open.push(declaration);
    const sole = soleReference(clauses);
    declaration.form = sole ? this.reference(sole) : formFor(flattened(clauses), this);
    this.open.pop();
    if (declaration.form.kind !== 'object' && declaration.form.kind !== 'checked') return;
    const parents = clausesOf(flattened(clauses, isNamed), 'all').map(({ schema }) => schema);
    for (const parent of parents) this.reference(parent);
    this.bases.set(
      declaration,
      parents.map((parent) => this.named.get(parent)!),
    );
  }

  /** Types are made up as choices are split, so they go by what they say. */
  private keyOf(clause: Clause): string {
    if (clause.is === 'type') return [...clause.kinds].sort().join('|') || 'none';
    if (!this.ids.has(clause)) this.ids.set(clause, this.ids.size);
    return String(this.ids.get(clause));
  }
}

/** The named schema that clauses come down to, if they add nothing to it. */
function soleReference(clauses: readonly Clause[]): Schema | undefined {
  const direct = flattened(clauses, isNamed);
  const [only, other] = direct.filter(({ is }) => is !== 'type');
  if (only?.is !== 'all' || other !== undefined) return undefined;
  return kindsOf(direct).length === kindsOf([only]).length ? only.schema : undefined;
}
