import { typeName } from '../print/names.js';

/** Things that are known by their members, whatever the places that hold them are called. */
const THINGS: readonly (readonly [name: string, ...members: RegExp[]])[] = [
  ['Location', /^lat(itude)?$/, /^(lon|lng|long|longitude)$/],
  ['Rectangle', /^(x|left)$/, /^(y|top)$/, /^(w|width)$/, /^(h|height)$/],
  ['Point', /^x$/, /^y$/],
  ['Money', /^(amount|value|units)$/, /^currency(code)?$/],
  ['Address', /^(street|line1|addressline1|zip|zipcode|postcode|postalcode)$/, /^city$/],
  ['Image', /^(url|src)$/, /^width$/, /^height$/],
  ['Size', /^(w|width)$/, /^(h|height)$/],
  ['Color', /^(r|red)$/, /^(g|green)$/, /^(b|blue)$/],
  ['User', /^(login|username|screenname)$/],
  ['Person', /^(name|firstname)$/, /^(email|lastname)$/],
];

/** Up to this many members make a name that can still be read. */
const MOST_IN_NAME = 2;

/** The name for an object that stands in places of several names, each of which only says what it is there for. */
export function sharedName(places: readonly string[], members: readonly string[]): string {
  const ending = commonEnding(places);
  if (ending !== '') return ending;
  const plain = members.map((member) => member.toLowerCase().replace(/[_-]/g, ''));
  const thing = THINGS.find(([, ...wanted]) => wanted.every((one) => plain.some((member) => one.test(member))));
  if (thing !== undefined) return thing[0];
  const listed = members.length <= MOST_IN_NAME ? members.map((member) => typeName(member)).join('And') : '';
  return listed || places[0]!;
}

/** `BillingAddress` and `ShippingAddress` are each an `Address`. */
function commonEnding(names: readonly string[]): string {
  const [first = [], ...others] = names.map((name) =>
    name
      .replace(/\d+$/, '')
      .split(/(?=[A-Z])/)
      .reverse(),
  );
  const differs = first.findIndex((word, index) => others.some((words) => words[index] !== word));
  return (differs < 0 ? first : first.slice(0, differs)).reverse().join('');
}
