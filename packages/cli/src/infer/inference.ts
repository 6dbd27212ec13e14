import { Decimal } from '@wirefit/core';
import { needHeap } from '../memory/heap.js';
import { isContainer, isPacked, type Members, type Tree } from '../tree/tree.js';
import { columnsOf } from './columns.js';
import type { BackReference, Declared, Field, Form, Guess, ObjectForm } from './guess.js';
import { areMaps } from './maps.js';
import { arePoints, kindOfNumbers, namesAMeasure } from './numbers.js';
import { resembles, type Ancestor, type Level } from './recursion.js';
import { hasSerialId, isReference, targetsIn } from './references.js';
import { Sharing } from './sharing.js';
import { findTag, namesAClass } from './tags.js';
import { positionsOf } from './tuples.js';

/** Where in the samples some values are. */
interface Site {
  readonly place: string;
  readonly ancestors: readonly Ancestor[];
  readonly depth: number;
  /** How many arrays, maps and strings lie between here and the nearest declaration. */
  readonly unnamed: number;
  /** Whether numbers here are taken for measurements, which may have fractions. */
  readonly measured?: boolean;
}

/** Deeper than these, a model would be no help to a reader and a burden to the compiler, and `json()` stands in. */
const MOST_DEPTH = 32;
const MOST_UNNAMED = 8;
/** What the lists and sets of one step take for each value. */
const BYTES_A_VALUE = 64;

/** The guess that reads every sample, and the members that it takes for tags, of those that `mayBeTag` allows. */
export function inferGuess(
  samples: readonly Tree[],
  mayBeTag: (name: string) => boolean,
): { readonly guess: Guess; readonly tags: ReadonlySet<string> } {
  const adopted = new Map<string, Set<Members>>();
  const targets = targetsIn(samples);
  // An object that turns out to be of the same sort as one around it changes what is known of that one, so start again.
  for (;;) {
    const pass = new Pass(adopted, targets, mayBeTag);
    const guess = pass.guess(samples, { place: '', ancestors: [], depth: 0, unnamed: 0 });
    if (!pass.outdated) return { guess, tags: pass.tags };
  }
}

/** One walk down the samples, which looks at all the values of one place together. */
class Pass {
  outdated = false;
  readonly tags = new Set<string>();
  private readonly sharing = new Sharing();
  /** For each place, the objects from further down that belong to it. */
  private readonly adopted: Map<string, Set<Members>>;
  /** The object that each `$ref` stands for. */
  private readonly targets: ReadonlyMap<Members, Members>;
  /** For each object with an `$id`, where its form will be. */
  private readonly homes = new Map<Members, BackReference['target']>();
  private readonly mayBeTag: (name: string) => boolean;

  constructor(adopted: Pass['adopted'], targets: Pass['targets'], mayBeTag: Pass['mayBeTag']) {
    this.adopted = adopted;
    this.targets = targets;
    this.mayBeTag = mayBeTag;
  }

  guess(values: readonly Tree[], site: Site): Guess {
    needHeap(values.length * BYTES_A_VALUE);
    const nested = values.filter((value) => isContainer(value) || isPacked(value));
    if (nested.length > 0 && (site.depth > MOST_DEPTH || site.unnamed > MOST_UNNAMED)) {
      return { nullable: false, forms: [{ kind: 'json' }] };
    }
    const packed = nested.filter(isPacked);
    const wrapping = packed.every((one) => one.wrapping === packed[0]!.wrapping) ? packed[0]?.wrapping : undefined;
    const numbers = values.filter((value) => value instanceof Decimal);
    const forms: Form[] = [];
    if (wrapping === undefined) {
      forms.push(...this.containers(nested, site));
    } else {
      // `embedded` also reads the objects and arrays that arrive without a string around them.
      const contents = nested.map((value) => (isPacked(value) ? value.content : value));
      forms.push({ kind: 'embedded', wrapping, of: this.guess(contents, inside(site, '"')) });
    }
    if (values.some((value) => typeof value === 'string') || (wrapping === undefined && packed.length > 0)) {
      forms.push({ kind: 'string' });
    }
    if (numbers.length > 0) forms.push({ kind: kindOfNumbers(numbers, site.measured ?? false) });
    if (values.some((value) => typeof value === 'boolean')) forms.push({ kind: 'boolean' });
    return { nullable: values.includes(null), forms };
  }

  private containers(values: readonly Tree[], site: Site): Form[] {
    const arrays = values.filter((value) => Array.isArray(value));
    const objects = values.filter((value) => value instanceof Map);
    const references = objects.filter(isReference);
    const full = objects.filter((object) => !isReference(object));
    // Which use of an object comes first is an accident, so either form may turn up in any of its places but the root.
    const mayRefer = references.length > 0 || (site.depth > 0 && full.length > 0 && full.every(hasSerialId));
    const apart = mayRefer && full.every((object) => object.has('$id') && !object.has('$ref'));
    needHeap(arrays.reduce((count, items) => count + items.length, 0) * BYTES_A_VALUE);
    const forms: Form[] = [];
    if (apart) forms.push(this.object([new Map([['$ref', '']])], undefined, site));
    if ((apart ? full : objects).length > 0) forms.push(this.objects(apart ? full : objects, site));
    else if (apart && this.targets.has(references[0]!)) forms.push(this.formOfTarget(references[0]!));
    if (arrays.length > 0) forms.push(this.arrays(arrays, site));
    return forms;
  }

  private formOfTarget(reference: Members): BackReference {
    const { homes } = this;
    const object = this.targets.get(reference)!;
    // The walk may not have come to that object yet.
    const target = {
      get form(): Declared | undefined {
        return homes.get(object)?.form;
      },
    };
    return { kind: 'back', target };
  }

  private arrays(arrays: readonly Tree[][], site: Site): Form {
    const positions = positionsOf(arrays);
    if (positions !== undefined)
      return { kind: 'tuple', items: positions.map((values, index) => this.guess(values, inside(site, `[${index}]`))) };
    const items = arrays.flat();
    const measured = site.measured === true || arePoints(items);
    return { kind: 'array', of: this.guess(items, { ...inside(site, '['), measured }) };
  }

  private objects(found: readonly Members[], site: Site): Form {
    const own = columnsOf(found);
    const ancestor = site.ancestors.find((one) => resembles(found.length, own, one));
    if (ancestor !== undefined) return this.recur(found, ancestor.level, site);

    const adopted = this.adopted.get(site.place);
    const objects = adopted ? [...new Set([...found, ...adopted])] : found;
    const columns = adopted ? columnsOf(objects) : own;
    const split = findTag(objects, columns, this.mayBeTag);
    if (split === undefined && areMaps(objects, columns)) {
      return { kind: 'record', of: this.guess([...columns.values()].flat(), inside(site, '{')) };
    }
    const { place, depth } = site;
    const level: Level = { place, depth, objects: new Set(objects), columns, recursive: !!adopted, target: {} };
    for (const object of objects) if (object.has('$id')) this.homes.set(object, level.target);
    if (split === undefined) return (level.target.form = this.object(objects, level, site));

    const { tag, groups } = split;
    this.tags.add(tag);
    const variants = new Map<string, ObjectForm>();
    for (const [value, group] of groups) {
      variants.set(value, this.object(group, level, { ...site, place: `${place}=${JSON.stringify(value)}` }, tag));
    }
    const union: Declared = this.sharing.tagged({ kind: 'tagged', tag, variants });
    return (level.target.form = union);
  }

  private recur(objects: readonly Members[], level: Level, site: Site): Form {
    const adopted = this.adopted.get(level.place) ?? new Set();
    const strangers = objects.filter((object) => !level.objects.has(object) && !adopted.has(object));
    if (strangers.length > 0) {
      this.outdated = true;
      for (const object of strangers) adopted.add(object);
      this.adopted.set(level.place, adopted);
      // Looking into them now finds the generations below, which would otherwise take a pass each.
      const ancestors = site.ancestors.slice(
        0,
        site.ancestors.findIndex((one) => one.level === level),
      );
      this.object(strangers, level, { place: level.place, depth: level.depth, ancestors, unnamed: 0 });
    }
    return { kind: 'back', target: level.target };
  }

  private object(objects: readonly Members[], level: Level | undefined, site: Site, tag?: string): ObjectForm {
    const fields = new Map<string, Field>();
    const columns = [...columnsOf(objects)].sort(([a], [b]) => Number(b === tag) - Number(a === tag));
    for (const [name, values] of columns) {
      const [value] = values;
      const optional = values.length < objects.length;
      const fixed = (name === tag || namesAClass(name)) && values.every((other) => other === value);
      const guess: Guess =
        fixed && typeof value === 'string'
          ? { nullable: false, forms: [{ kind: 'literal', value }] }
          : this.guess(values, {
              place: `${site.place}.${JSON.stringify(name)}`,
              ancestors: level ? [...site.ancestors, { level, through: name }] : [],
              depth: site.depth + 1,
              unnamed: 0,
              measured: namesAMeasure(name),
            });
      fields.set(name, { optional, guess });
    }
    return this.sharing.object({ kind: 'object', fields });
  }
}

function inside(site: Site, step: string): Site {
  return { ...site, place: site.place + step, depth: site.depth + 1, unnamed: site.unnamed + 1 };
}
