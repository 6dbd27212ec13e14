import { needHeap } from '../memory/heap.js';
import { MOST_PEERS } from '../tree/along.js';
import type { Span } from '../tree/span.js';
import { isContainer, type Members, type Tree } from '../tree/tree.js';

/** A place where a value has an object or an array. All the items of an array count as one place. */
export interface Place {
  readonly members: Map<string, Place>;
  items: Place | undefined;
}

/** The places of a value, down to a number of levels below it. */
export function placesIn(value: Tree, levels = Infinity): Place {
  const emptyPlace = (): Place => ({ members: new Map(), items: undefined });
  function survey(part: Tree, place: Place, level: number): Place {
    if (!isContainer(part) || level === levels) return place;
    for (const [step, child] of part.entries()) {
      if (!isContainer(child)) continue;
      if (typeof step === 'number') place.items = survey(child, place.items ?? emptyPlace(), level + 1);
      else place.members.set(step, survey(child, place.members.get(step) ?? emptyPlace(), level + 1));
    }
    return place;
  }
  return survey(value, emptyPlace(), 0);
}

/** As much of a value as shows what is packed at the given places: at each, the first few values that stand there. */
export function sketchOf(value: Span, places: Place): Tree {
  const itemCounts = new Map<Place, number>();

  function sketch(span: Span, place: Place): Tree {
    needHeap();
    if (span.kind === 'object') return sketchMembers(span, place.members);
    if (span.kind === 'array') return place.items === undefined ? [] : sketchItems(span, place.items);
    const packed = span.open();
    return packed === undefined ? null : { wrapping: packed.wrapping, content: sketch(packed.content, place) };
  }

  function sketchMembers(span: Span, wanted: ReadonlyMap<string, Place>): Members {
    const members: Members = new Map();
    if (wanted.size === 0) return members;
    span.eachEntry((member, name) => {
      if (wanted.has(name)) members.set(name, sketch(member, wanted.get(name)!));
    });
    return members;
  }

  function sketchItems(span: Span, place: Place): Tree[] {
    const items: Tree[] = [];
    const room = MOST_PEERS - (itemCounts.get(place) ?? 0);
    if (room === 0) return items;
    span.eachEntry((item, _, index) => {
      if (index < room) items.push(sketch(item, place));
    });
    itemCounts.set(place, MOST_PEERS - room + items.length);
    return items;
  }

  return sketch(value, places);
}
