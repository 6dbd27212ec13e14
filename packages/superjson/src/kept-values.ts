import { RawJson, shareIdentity, WireError, type Issue, type Model, type Scalar } from '@wirefit/contract';
import * as w from '@wirefit/core';

// A bridge may not depend on the adapters. These two classes share an identity with theirs, so each side takes the
// other's instances for its own.

export class UnknownVariant {
  constructor(
    readonly unknownTag: Scalar,
    readonly raw: RawJson,
  ) {}

  toJSON(): unknown {
    return this.raw.toJSON();
  }

  static {
    shareIdentity(this, 'UnknownVariant');
  }
}

export class BadValue {
  constructor(
    readonly raw: RawJson,
    readonly error: WireError,
  ) {}

  toJSON(): unknown {
    return this.raw.toJSON();
  }

  static {
    shareIdentity(this, 'BadValue');
  }
}

/** The text goes in a string, which keeps a lenient spelling and the white space around it. */
export function rawJson(): Model<RawJson> {
  return w.transform(w.object({ text: w.string(), strictText: w.optional(w.string()) }), {
    read: ({ text, strictText }) => new RawJson(text, strictText),
    write: ({ text, strictText }) => ({ text, strictText: strictText === text ? undefined : strictText }),
  });
}

export function unknownVariant(): Model<UnknownVariant> {
  return w.transform(w.object({ unknownTag: w.json(), raw: rawJson() }), {
    read: ({ unknownTag, raw }) => new UnknownVariant(unknownTag as Scalar, raw),
    write: ({ unknownTag, raw }) => ({ unknownTag, raw }),
  });
}

/** An issue's `cause` stays behind: it can be anything, and may say more than the other side should know. */
export function badValue(): Model<BadValue> {
  const position = w.optional(w.integer());
  const issue = w.object({
    code: w.string(),
    message: w.string(),
    hint: w.string(),
    path: w.array(w.json()),
    line: position,
    column: position,
    offset: position,
  });
  return w.transform(w.object({ raw: rawJson(), issues: w.length(w.array(issue), { min: 1 }) }), {
    read: ({ raw, issues }) => new BadValue(raw, new WireError(issues as Issue[])),
    write: ({ raw, error }) => ({ raw, issues: error.issues }),
  });
}
