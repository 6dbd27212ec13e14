// What a user with only `core` and `embedded-literal` can do.
import { int64, object, parse, stringify } from '@wirefit/core';
import { embedded } from '@wirefit/embedded-literal';

export const Envelope = object({ a: embedded(object({ b: embedded(int64()) })) });

const value = parse(Envelope, String.raw`{"a":"{\"b\":\"9007199254740993\"}"}`);
// @ts-expect-error: this compiles only if the types did not resolve, and everything is `any`.
export const wrong: number = value.a.b;

console.log(stringify(Envelope, { a: { b: value.a.b + 2n } }));
