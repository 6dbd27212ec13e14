import * as w from '@wirefit/core';
import { byShape, tagged } from '@wirefit/discriminated-union';
import { extensionData } from '@wirefit/extension-data';
import type { Sample, Wrapper } from './sample.js';

const NOT_AN_OBJECT = /^The flattened member part is not an object on the wire/;
const TWO_CATCH_ALLS = /^Both part.* and rest take the members that are left over/;

const objectOf = (fields: w.Fields) => w.object(fields) as w.AnyModel as w.Model<any>;

/** A wrapper with one member of its own, whose value is `'x'`, before or after the lifted ones. */
function lifting(name: string, key: string, leads: boolean, model: Wrapper['model'], toldByMembers = false): Wrapper {
  const splice = (object: string): string => {
    const parts = [`"${key}":"x"`, object.slice(1, -1).trim()].filter(Boolean);
    return `{${(leads ? parts : parts.reverse()).join(',')}}`;
  };
  return {
    name,
    // Once lifted, these hold the text or the leftovers of the owner instead. Their own tests cover that.
    applies: (inner) => !/^(sourced|sourceText|keepUnknown) /.test(inner.name),
    refuses: ({ traits }) => (traits.members ? undefined : NOT_AN_OBJECT),
    model,
    text: splice,
    value: (part) => ({ [key]: 'x', part }),
    written: (text, inner) => splice((toldByMembers && inner.whole) || text),
    traits: { members: true },
  };
}

/**
 * Wrappers that take the inner model's members rather than its value. `first` and `last` name their own members, and
 * must sort around the lifted ones.
 */
export function flatteningWrappers(first: string, last: string): Wrapper[] {
  const other = (key: string): w.Model<any> => w.object({ [key]: w.literal('other') });
  const before = (fields: w.Fields) => objectOf({ [first]: w.literal('x'), ...fields });
  const after = (fields: w.Fields) => objectOf({ ...fields, [last]: w.literal('x') });
  const lift = (m: w.Model<any>) => ({ part: w.flatten(m) });
  return [
    lifting('flatten', last, false, (m) => after(lift(m))),
    lifting('flatten, optional', first, true, (m) => before({ part: w.optional(w.flatten(m)) }), true),
    lifting('flatten, tag first', first, true, (m) => tagged(first, [other(first), before(lift(m))])),
    lifting('flatten, tag last', last, false, (m) => tagged(last, [other(last), after(lift(m))])),
    lifting('flatten, by shape', first, true, (m) => byShape([other(first), before(lift(m))]), true),
    {
      ...lifting('flatten, beside extensionData', first, true, (m) => before({ ...lift(m), rest: extensionData() })),
      refuses: ({ traits }: Sample) => (!traits.members ? NOT_AN_OBJECT : traits.catchAll ? TWO_CATCH_ALLS : undefined),
      value: (part) => ({ [first]: 'x', part, rest: new Map() }),
      traits: { members: true, catchAll: true },
    },
  ];
}
