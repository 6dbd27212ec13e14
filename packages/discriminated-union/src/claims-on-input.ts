import { readsName, type Embedding, type Reader, type Shape } from '@wirefit/contract';
import {
  claimOnArray,
  claimOnObject,
  claimOnScalar,
  contentForms,
  formsOf,
  hasTuple,
  itemForms,
  orWhole,
  strongest,
  withItem,
  type Claim,
  type Lookup,
} from './claims.js';
import { readScalar } from './tag.js';

type FormLists = readonly (readonly Shape[])[];

/** The claim of each shape on the value that comes next. The reader does not move. An object comes with its lookup. */
export function claimsOnInput(reader: Reader, shapes: readonly Shape[], lookup: Lookup | undefined): Claim[] {
  const lists = shapes.map(formsOf);
  return onTrial(reader, (same) => survey(same, lists, lookup)) ?? lists.map(() => strongest([]));
}

/** Gives what `look` makes of the next value, or nothing if it fails. Either way it leaves no trace. */
function onTrial<R>(reader: Reader, look: (reader: Reader) => R): R | undefined {
  let result: R | undefined;
  const read = (same: Reader): void => void (result = look(same));
  return reader.attempt({ shape: { type: 'any' }, read, write() {} }).ok ? result : undefined;
}

/** Reads past one value, once for all the variants. It goes into arrays and strings, and not into members. */
function survey(reader: Reader, lists: FormLists, known?: Lookup): Claim[] {
  const kind = reader.peek();
  if (kind === 'array') return surveyArray(reader, lists);
  let claims = lists.map((forms) => claimOnScalar(forms, kind));
  if (kind === 'object') {
    const lookup = known ?? lookupIn(reader, reader.peekNames());
    claims = lists.map((forms) => claimOnObject(forms, lookup));
  }
  for (const embedding of kind === 'string' ? embeddingsIn(lists) : []) {
    const contents = lists.map((forms) => contentForms(forms, embedding));
    const inner = onTrial(reader, (same) => same.readEmbedded((inside) => survey(inside, contents), embedding));
    if (inner !== undefined) claims = claims.map((claim, i) => strongest([claim, inner[i]!]));
  }
  reader.skip();
  return claims;
}

function surveyArray(reader: Reader, lists: FormLists): Claim[] {
  let claims = lists.map(claimOnArray);
  if (!claims.some(({ complete }) => complete)) reader.skip();
  else {
    const byIndex = lists.some(hasTuple);
    let items: FormLists = [];
    reader.beginArray();
    for (let index = 0; reader.nextItem(); index++) {
      if (index === 0 || byIndex) items = lists.map((forms) => itemForms(forms, index));
      const inner = survey(reader, items);
      claims = claims.map((claim, i) => withItem(claim, inner[i]!));
    }
  }
  return claims.map((claim, i) => orWhole(claim, lists[i]!));
}

/** One for each codec. */
function embeddingsIn(lists: FormLists): Embedding[] {
  const embeddings = lists.flat().flatMap((form) => (form.type === 'embedded' ? form.embedding : []));
  return [...new Map(embeddings.map((embedding) => [embedding.codec, embedding])).values()];
}

/** For the object that comes next, which has these names. */
export function lookupIn(reader: Reader, names: readonly string[]): Lookup {
  return {
    has: (object, member) => names.some((name) => readsName(object, member, name)),
    needs: (member) => member.required,
    scalar(object, { name, aliases = [], ignoreCase }) {
      const mark = reader.mark();
      reader.seekMember([name, ...aliases], ignoreCase ?? object.ignoreCase ?? false);
      const value = onTrial(reader, readScalar);
      reader.rewind(mark);
      return value;
    },
  };
}
