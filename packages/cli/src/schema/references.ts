import { statSync } from 'node:fs';
import { dirname, join, posix, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parsePointer } from '@wirefit/document/engine';
import type { SchemaDocument } from './document.js';
import { absolute, rootOf, type Place } from './place.js';

/** Keywords whose values are data, in which `$id` is a name like any other. */
const DATA = new Set(['const', 'enum', 'default', 'example', 'examples']);
/** Keywords whose members have names of the author's choosing, which may be those above. */
const NAMED = /^(\$defs|definitions|schemas|properties|patternProperties|dependencies|dependentSchemas|responses)$/;

/** Why a reference leads nowhere. */
export interface DeadEnd {
  readonly message: string;
  readonly hint: string;
}

/** Finds what references point to, in the first document and in local files. It never uses the network. */
export class References {
  private readonly root: Place;
  private readonly load: (path: string) => Promise<SchemaDocument>;
  /** Each file, each schema with an id, and each anchor, by its URL. */
  private readonly known = new Map<string, Place>();
  /** The schemas with each dynamic anchor. Those with `$recursiveAnchor` are under the empty name. */
  private readonly dynamic = new Map<string, Place[]>();

  constructor(root: Place, load: (path: string) => Promise<SchemaDocument>) {
    this.root = root;
    this.load = load;
    this.add(root);
  }

  async follow(from: Place): Promise<Place | DeadEnd> {
    const reference = from.string();
    const url = absolute(reference, from.base);
    const fragment = fragmentOf(reference);
    if (url === undefined || fragment === undefined)
      return { message: 'The reference is not a valid URL', hint: 'Write a % in a name as %25.' };
    const resource = this.known.get(url) ?? (await this.open(url, from));
    if (resource === undefined) {
      return {
        message: 'The reference leads to no local file',
        hint: 'Nothing is fetched. Save that schema beside this one, and refer to it by its path.',
      };
    }
    // Schemas that were pasted together keep their ids, and still refer to the definitions of the whole file.
    const target = this.within(resource, fragment) ?? this.within(this.known.get(resource.document.url)!, fragment);
    return target ?? { message: 'There is nothing where the reference points', hint: 'Check its spelling and case.' };
  }

  /** Where a dynamic reference ends up that points to `target`. Nothing, if that depends on the way there. */
  dynamicTarget(from: Place, target: Place): Place | undefined {
    const rivals = this.dynamic.get(fragmentOf(from.string())!) ?? [];
    if (!rivals.some(({ value }) => value === target.value) || rivals.length === 1) return target;
    // The outermost wins, and every way starts at the root.
    return rivals.find(({ base }) => base === this.root.base);
  }

  private within(resource: Place, fragment: string): Place | undefined {
    const steps = parsePointer(fragment);
    if (steps === undefined) return this.known.get(`${resource.base}#${fragment}`);
    return steps.reduce<Place | undefined>((place, step) => place?.at(step), resource);
  }

  private async open(url: string, from: Place): Promise<Place | undefined> {
    const file = localUrl(url, this.known.get(from.document.url)!);
    if (file === undefined) return undefined;
    if (this.known.has(file)) return this.known.get(file);
    // A schema's id often goes without the extension that its file has.
    const path = pathOf(file) ?? pathOf(`${file}.json`);
    if (path === undefined) return undefined;
    // Messages name it in the way that the user named the first file.
    const { label, url: home } = this.root.document;
    const document = await this.load(join(dirname(label), relative(dirname(fileURLToPath(home)), path)));
    const place = rootOf({ ...document, url: file }, from.draft);
    this.add(place);
    return place;
  }

  private add(root: Place): void {
    this.known.set(root.document.url, root);
    this.index(root, false);
  }

  private index(place: Place, isNameList: boolean): void {
    const { value, base, id } = place;
    if (Array.isArray(value)) for (const item of place.items()) this.index(item, false);
    if (!(value instanceof Map)) return;
    const dynamic = value.get('$recursiveAnchor') === true ? '' : place.textOf('$dynamicAnchor');
    if (dynamic !== undefined) this.dynamic.set(dynamic, [...(this.dynamic.get(dynamic) ?? []), place]);
    const anchors = [place.textOf('$anchor'), dynamic, id && fragmentOf(id)].filter(Boolean);
    for (const url of [base, ...anchors.map((anchor) => `${base}#${anchor}`)])
      if (!this.known.has(url)) this.known.set(url, place);
    for (const [name, member] of place.members())
      if (isNameList || !DATA.has(name)) this.index(member, !isNameList && NAMED.test(name));
  }
}

function fragmentOf(reference: string): string | undefined {
  try {
    return decodeURIComponent(/#(.*)/s.exec(reference)?.[1] ?? '');
  } catch {
    return undefined;
  }
}

/** A schema that is published at its id has the same neighbours there as it has on disk. */
function localUrl(url: string, { base, document }: Place): string | undefined {
  if (url.startsWith('file:')) return url;
  const [target, home] = [new URL(url), new URL(base)];
  if (target.host === '' || target.host !== home.host) return undefined;
  return new URL(`./${posix.relative(posix.dirname(home.pathname), target.pathname)}`, document.url).href;
}

/** The path, if the URL names an ordinary file of this machine. */
function pathOf(url: string): string | undefined {
  try {
    // On Windows, a host would be a share on the network.
    return new URL(url).host === '' && statSync(new URL(url)).isFile() ? fileURLToPath(url) : undefined;
  } catch {
    return undefined;
  }
}
