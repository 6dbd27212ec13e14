import {
  alternatives,
  kindsOf,
  type EmbeddedShape,
  type Embedding,
  type EnumShape,
  type JsonKind,
  type MemberShape,
  type ObjectShape,
  type Scalar,
  type Shape,
} from '@wirefit/contract';

/** What a variant would make of a value, going by its shape alone. */
export interface Claim {
  /** How many of the value's members it declares. For an array, those of all its items. */
  readonly declared: number;
  /** Whether its required members and its literals are all there. */
  readonly complete: boolean;
  /** Whether it takes the value whole, as `raw`, `json` and `string` do, and so cannot drop a member. */
  readonly keepsAll: boolean;
}

export const WHOLE: Claim = { declared: 0, complete: true, keepsAll: true };
const NONE: Claim = { declared: 0, complete: false, keepsAll: false };

/** The forms that a shape takes, with what is known of a foreign schema in the place of its `any`. */
export function formsOf(shape: Shape): Shape[] {
  return alternatives(shape).flatMap((form) => (form.checks?.resembles ? formsOf(form.checks.resembles) : form));
}

/** Whether declared members can be reached through arrays and embedded strings. */
export function reachesMembers(shape: Shape): boolean {
  const forms = new Set(formsOf(shape));
  for (const form of forms) {
    if (form.type === 'object' && form.members.length > 0) return true;
    const cells = form.type === 'tuple' ? form.items.flatMap(formsOf) : [];
    for (const inner of [...contentForms([form]), ...itemForms([form], 0), ...cells]) forms.add(inner);
  }
  return false;
}

/** Whether `itemForms` depends on the index. */
export function hasTuple(forms: readonly Shape[]): boolean {
  return forms.some(({ type }) => type === 'tuple');
}

export function itemForms(forms: readonly Shape[], index: number): Shape[] {
  const items = forms.flatMap((form) => {
    if (form.type === 'tuple') return form.items[index] ?? [];
    return form.type === 'array' ? form.items : [];
  });
  return [...new Set(items.flatMap(formsOf))];
}

/** The forms of what is inside a string. With an `embedding`, only of what is under the same codec. */
export function contentForms(forms: readonly Shape[], embedding?: Embedding): Shape[] {
  const isInside = (form: Shape): form is EmbeddedShape =>
    form.type === 'embedded' && (embedding === undefined || form.embedding.codec === embedding.codec);
  return forms.filter(isInside).flatMap(({ content }) => formsOf(content));
}

/** How an object in the input or in memory answers for one declared member. */
export interface Lookup {
  has(object: ObjectShape, member: MemberShape): boolean;
  /** Its value, if that is a scalar. */
  scalar(object: ObjectShape, member: MemberShape): Scalar | undefined;
  needs(member: MemberShape): boolean;
}

/** Which of an object's declared members are there, and whether those are all that it needs. */
export function presence(object: ObjectShape, lookup: Lookup): { present: MemberShape[]; hasRequired: boolean } {
  const present = object.members.filter((member) => lookup.has(object, member));
  return { present, hasRequired: object.members.every((member) => !lookup.needs(member) || present.includes(member)) };
}

export function claimOnObject(forms: readonly Shape[], lookup: Lookup): Claim {
  return strongest(
    forms.map((form) => {
      if (form.type !== 'object') return form.type === 'any' ? WHOLE : NONE;
      if (form.members.length === 0 && form.rest !== undefined) return WHOLE;
      const { present, hasRequired } = presence(form, lookup);
      const complete =
        hasRequired &&
        present.every((member) => !isLiteral(member.shape) || allows(member.shape, lookup.scalar(form, member)));
      return { declared: present.length, complete, keepsAll: false };
    }),
  );
}

export function claimOnScalar(forms: readonly Shape[], kind: JsonKind): Claim {
  return forms.some((form) => form.type !== 'embedded' && kindsOf(form).has(kind)) ? WHOLE : NONE;
}

/** The claim on an array before any item is looked at. */
export function claimOnArray(forms: readonly Shape[]): Claim {
  return forms.some(({ type }) => type === 'array' || type === 'tuple') ? WHOLE : NONE;
}

/** An array is meant for a variant if any of its objects is. Another item that lacks a member is then a mistake. */
export function withItem(array: Claim, item: Claim): Claim {
  const isFirstObject = array.declared === 0 && item.declared > 0;
  return {
    declared: array.declared + item.declared,
    complete: isFirstObject ? item.complete : array.complete || (item.declared > 0 && item.complete),
    keepsAll: array.keepsAll && item.keepsAll,
  };
}

/** A claim on an array, for a variant that may also have a form which takes anything. */
export function orWhole(claim: Claim, forms: readonly Shape[]): Claim {
  return forms.some(({ type }) => type === 'any') ? strongest([claim, WHOLE]) : claim;
}

/** The claim of a variant that has several forms. */
export function strongest(claims: readonly Claim[]): Claim {
  const complete = claims.filter((claim) => claim.complete);
  return {
    declared: Math.max(0, ...(complete.length > 0 ? complete : claims).map(({ declared }) => declared)),
    complete: complete.length > 0,
    keepsAll: claims.some(({ keepsAll }) => keepsAll),
  };
}

/** Whether `richer` is the variant that was meant, so that taking `poorer` would drop members. */
export function outclaims(richer: Claim, poorer: Claim): boolean {
  return richer.complete && richer.declared > poorer.declared && !poorer.keepsAll;
}

/** A literal tells variants apart. A wrong value of a longer enumeration is only a mistake. */
function isLiteral(shape: Shape): boolean {
  return alternatives(shape).every(
    (form) => form.type === 'enum' && form.values.length === 1 && !form.checks?.converted,
  );
}

function allows(shape: Shape, value: Scalar | undefined): boolean {
  return alternatives(shape).some((form) => {
    const { values, aliases = [], ignoreCase } = form as EnumShape;
    const fold = (each: unknown): unknown => (ignoreCase && typeof each === 'string' ? each.toLowerCase() : each);
    return [...values, ...aliases].some((known) => fold(known) === fold(value));
  });
}
