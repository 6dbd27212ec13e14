import { needHeap } from '../memory/heap.js';
import type { Doc } from '../print/form.js';
import { nameAt } from './definitions.js';
import * as keywords from './keywords.js';
import type { Place } from './place.js';
import type { References } from './references.js';
import { meets, NOTHING, typeClause, widening, type Clause, type Schema } from './schema.js';

/** Keywords that say something about a value, so that it matters if they are ignored. */
const ASSERTING =
  /^(enum|const|pattern|required|not|if|items|contains|(all|any|one)Of|(min|max|exclusive|multiple|unique|dependen)\w+|\w*[pP]ropert\w+)$/;

const NEWER = /^(prefixItems|unevaluated(Items|Properties)|dependent(Required|Schemas)|m(in|ax)Contains)$/;

export interface ReaderOptions {
  readonly isOpenApi: boolean;
  /** Takes a schema that has `properties` or `items`, and no `type`, for one of an object or an array. */
  readonly narrow: boolean;
}

/** Turns places into schemas, each once. References are followed afterwards, since they may lead into other files. */
export class SchemaReader {
  /** Every schema that has been read from an object, and where. */
  readonly places = new Map<Schema, Place>();
  private readonly byAddress = new Map<string, Schema>();
  /** Each reference that is still to be followed, and the schema that stands in for its target. */
  private readonly waiting: { readonly from: Place; readonly link: Schema }[] = [];
  private readonly references: References;
  private readonly options: ReaderOptions;

  constructor(references: References, options: ReaderOptions) {
    this.references = references;
    this.options = options;
  }

  readonly schemaAt = (place: Place): Schema => {
    const address = place.document.url + place.pointer;
    let schema = this.byAddress.get(address);
    if (schema === undefined) this.byAddress.set(address, (schema = this.read(place)));
    return schema;
  };

  /** The schema that a reference points to, which gets a name if it has none. */
  async target(from: Place): Promise<Schema> {
    const link: Schema = { clauses: [] };
    await this.follow(from, link, 'fail');
    const [clause] = link.clauses;
    return clause?.is === 'all' ? clause.schema : link;
  }

  async followReferences(deadEnds: 'fail' | 'widen'): Promise<void> {
    // The list grows as the targets are read.
    for (const { from, link } of this.waiting) await this.follow(from, link, deadEnds);
    this.waiting.length = 0;
  }

  private async follow(from: Place, link: Schema, deadEnds: 'fail' | 'widen'): Promise<void> {
    const found = await this.references.follow(from);
    if ('message' in found) {
      const isMetaSchema = /^https?:\/\/json-schema\.org\//.test(from.string());
      if (deadEnds === 'fail' && !isMetaSchema) from.fail(found.message, found.hint);
      const reason = isMetaSchema ? "JSON Schema's own schema is not built in" : 'this reference leads nowhere';
      link.clauses = [widening(from, reason)];
      return;
    }
    const isDynamic = /^\$(dynamic|recursive)Ref$/.test(String(from.path.at(-1)));
    const place = isDynamic ? this.references.dynamicTarget(from, found) : found;
    if (place === undefined) {
      link.clauses = [widening(from, 'what this refers to depends on the way here')];
      return;
    }
    const schema = this.schemaAt(place);
    schema.name ??= nameAt(place);
    link.clauses = [meets(schema)];
  }

  private read(place: Place): Schema {
    needHeap();
    if (typeof place.value === 'boolean') return { clauses: place.value ? [] : [...NOTHING.clauses] };
    if (!(place.value instanceof Map)) place.expected('a schema, which is an object or a boolean');
    const body: Schema = { clauses: this.clausesAt(place) };
    const flag = (name: string): boolean => this.options.isOpenApi && place.at(name)?.value === true;
    const onlyIn = flag('readOnly') ? 'responses' : flag('writeOnly') ? 'requests' : undefined;
    // `nullable` adds to `type`. Beside a reference or a list, OpenAPI's authors mean it for the whole schema.
    const orNull = flag('nullable') && ['$ref', 'enum', 'allOf', 'anyOf', 'oneOf'].some((name) => place.at(name));
    const branches = [body, { clauses: [typeClause(['null'])] }];
    const clauses: Clause[] = orNull ? [{ is: 'choice', exclusive: false, branches, place }] : body.clauses;
    const schema: Schema = { clauses, doc: docAt(place), onlyIn };
    this.places.set(orNull ? body : schema, place);
    return schema;
  }

  private clausesAt(place: Place): Clause[] {
    const links = [place.at('$ref'), keywords.newer(place, '$dynamicRef'), keywords.newer(place, '$recursiveRef')]
      .filter((from) => from !== undefined)
      .map((from) => {
        const link: Schema = { clauses: [] };
        this.waiting.push({ from, link });
        return meets(link);
      });
    if (place.ignoresSiblings) return [...links, ...ignored(place, ASSERTING, ' beside $ref')];
    const { schemaAt } = this;
    for (const keyword of ['unevaluatedProperties', 'unevaluatedItems']) {
      // They become clauses once all references are known, and may have references of their own.
      const unevaluated = keywords.newer(place, keyword);
      if (unevaluated !== undefined) schemaAt(unevaluated);
    }
    return [
      ...links,
      ...(place.draft < 2020 ? ignored(place, NEWER, '') : []),
      ...keywords.allOfClauses(place, schemaAt),
      ...(this.options.narrow ? impliedType(place) : []),
      ...keywords.valueClauses(place),
      ...keywords.contentClauses(place, schemaAt),
      ...keywords.arrayClauses(place, schemaAt),
      ...keywords.objectClauses(place, schemaAt),
      ...keywords.logicClauses(place, schemaAt),
    ];
  }
}

/** Says so if the draft gives no meaning to keywords that their author is likely to have meant. */
function ignored(place: Place, pattern: RegExp, where: string): Clause[] {
  const names = [...place.object().keys()].filter((name) => pattern.test(name));
  if (names.length === 0) return [];
  return [{ is: 'note', note: { place, message: `this draft ignores ${names.join(', ')}${where}` }, widens: false }];
}

function impliedType(place: Place): Clause[] {
  // A condition speaks of members without claiming that there are any.
  const isCondition = /^(if|then|else|not)$/.test(String(place.path.at(-1)));
  if (isCondition || place.at('type')) return [];
  const kind = place.at('properties') ? 'object' : place.at('items') ? 'array' : undefined;
  if (kind === undefined) return [];
  return [typeClause(place.at('nullable')?.value === true ? [kind, 'null'] : [kind])];
}

function docAt(place: Place): Doc | undefined {
  const text = place.textOf('description') ?? place.textOf('title') ?? '';
  const deprecated = place.at('deprecated')?.value === true;
  return text === '' && !deprecated ? undefined : { text, deprecated };
}
