import { createHmac } from 'node:crypto';
import * as w from '@wirefit/core';
import { tagged } from '@wirefit/discriminated-union';
import { embedded, embedEverywhere } from '@wirefit/embedded-literal';
import { extensionData, keepUnknown, unknownMembersOf } from '@wirefit/extension-data';
import { sourced } from '@wirefit/raw';
import { describe, expect, it } from 'vitest';
import { rewrite, writeError } from '../../../tests/support/outcome.js';

const Claim = w.object({ a: w.number(), z: w.number() });
const Signed = w.object({ claim: sourced(Claim), sig: w.string() });

/** Reads, lets `edit` change the value, and writes. */
function edited<T>(model: w.Model<T, NoInfer<T>>, text: string, edit: (value: T) => unknown): string {
  const wire = w.createSerializer({ unknownMembers: keepUnknown });
  const read = wire.parse(sourced(model), text);
  edit(read.value);
  return wire.stringify(sourced(model), read);
}

describe('sourced', () => {
  it('gives the typed value and the text that a signature covers', () => {
    const sign = (text: string) => createHmac('sha256', 'key').update(text).digest('hex');
    const text = `{"claim":{"z":1, "a":2.0},"sig":"${sign('{"z":1, "a":2.0}')}"}`;
    const { claim, sig } = w.parse(Signed, text);
    expect(claim).toEqual({ value: { a: 2, z: 1 }, source: '{"z":1, "a":2.0}' });
    expect(sign(claim.source)).toBe(sig);
    expect(rewrite(Signed, text)).toBe(text);
  });

  it('takes the value and the text from the same occurrence of a repeated name', () => {
    const { claim } = w.parse(Signed, '{"claim":{"z":1,"a":1},"sig":"","claim":{"z":9, "a":9}}');
    expect(claim).toEqual({ value: { a: 9, z: 9 }, source: '{"z":9, "a":9}' });
  });

  it('holds the string outside embedded, and its content inside', () => {
    expect(w.parse(sourced(embedded(w.number())), '" 1.0"').source).toBe('" 1.0"');
    expect(w.parse(embedded(sourced(w.number())), '" 1.0"').source).toBe('1.0');
  });

  it('keeps the text of a model that a factory embeds', () => {
    const text = String.raw`{"claim":"{\"z\":1, \"a\":2.0}","sig":""}`;
    expect(rewrite(Signed, text, { converters: [embedEverywhere(Claim)] })).toBe(text);
  });

  it('can be a variant, with its tag last', () => {
    const variant = (k: string) => sourced(w.object({ k: w.literal(k) }));
    expect(rewrite(tagged('k', [variant('a'), variant('b')]), '{"x": 1.0, "k":"b"}')).toBe('{"x": 1.0, "k":"b"}');
  });

  it("holds the owner's text when flattened, and writes its value", () => {
    const model = w.object({ claim: w.flatten(sourced(Claim)), sig: w.string() });
    const text = '{"z":1, "sig":"", "a":2.0}';
    expect(w.parse(model, text).claim.source).toBe(text);
    expect(rewrite(model, text)).toBe('{"a":2,"z":1,"sig":""}');
  });

  it('has nothing but the value and the source, also where unknown members are kept', () => {
    const read = w.parse(w.scoped(sourced(Claim), { unknownMembers: keepUnknown }), '{"a":1,"z":1,"x":1}');
    expect(Reflect.ownKeys(read)).toEqual(['value', 'source']);
  });

  it('refuses a bare value, and a value that does not fit whatever its source says', () => {
    expect(writeError(Signed, { claim: { a: 1, z: 1 }, sig: '' })).toMatchObject({
      code: 'wrong_type',
      path: ['claim'],
    });
    const claim = { value: { a: NaN, z: 1 }, source: '{"a":1,"z":1}' };
    expect(writeError(Signed, { claim, sig: '' }).path).toEqual(['claim', 'a']);
  });
});

describe('kept text never brings back an old value', () => {
  it('after a member is set, or taken away', () => {
    expect(edited(Claim, '{"z":1, "a":2.0}', (claim) => (claim.a = 3))).toBe('{"a":3,"z":1}');
    expect(edited(w.partial(Claim), '{"z":1, "a":2.0}', (claim) => delete claim.a)).toBe('{"z":1}');
  });

  it('after a change in place', () => {
    expect(edited(w.array(w.array(w.number())), '[ [1, 2] ]', ([pair]) => pair!.reverse())).toBe('[[2,1]]');
    expect(edited(w.set(w.number()), '[1, 2]', (set) => set.delete(1) && set.add(1))).toBe('[2,1]');
    expect(edited(w.bytes(), '"AQ"', (bytes) => bytes.fill(2))).toBe('"Ag=="');
    expect(edited(w.isoDate(), '"2031-03-04T05:06:07Z"', (date) => date.setTime(0))).toBe('"1970-01-01T00:00:00.000Z"');
  });

  it('after a change to undeclared members', () => {
    const Extras = w.object({ rest: extensionData() });
    expect(edited(Extras, '{"x": 1, "y": 2}', ({ rest }) => rest.delete('x'))).toBe('{"y":2}');
    expect(edited(w.object({}), '{"x": 1, "y": 2}', (value) => unknownMembersOf(value)!.delete('x'))).toBe('{"y":2}');
  });

  it('after a change to private state', () => {
    class Counter {
      #n = 0;
      get n() {
        return this.#n;
      }
      set n(n) {
        this.#n = n;
      }
    }
    const model = w.instance(Counter, w.object({ n: w.number() }), { fill: (target, { n }) => (target.n = n) });
    expect(edited(model, '{"n": 1.0}', () => {})).toBe('{"n": 1.0}');
    expect(edited(model, '{"n": 1.0}', (counter) => counter.n++)).toBe('{"n":2}');
  });

  it('after a change below it, while an untouched sibling keeps its text', () => {
    const model = w.array(sourced(w.number()));
    expect(edited(model, '[ 1.0, 2.0 ]', (items) => (items[1]!.value = 3))).toBe('[1.0,3]');
  });

  it.each([undefined, '', '2', '1,"x":2', 'true'])('with the source %j, which does not say the value', (source) => {
    expect(w.stringify(sourced(w.number()), { value: 1, source })).toBe('1');
  });

  it('on a wire with other names', () => {
    const read = w.parse(sourced(Claim), '{"z":1, "a":2.0}');
    expect(w.createSerializer({ naming: w.pascalCase }).stringify(sourced(Claim), read)).toBe('{"A":2,"Z":1}');
  });

  it('where the model masks it', () => {
    const Login = sourced(w.object({ password: w.masked(w.string(), () => '***') }));
    expect(rewrite(Login, '{"password": "secret"}')).toBe('{"password":"***"}');
  });
});

describe('kept text that was read leniently', () => {
  it('is written strict', () => {
    expect(rewrite(sourced(Claim), '{z:1,a:2.0}', { dialect: 'lenient' })).toBe('{"z":1,"a":2.0}');
  });

  it('is written strict inside its strings too', () => {
    const model = sourced(w.array(embedded(Claim)));
    const read = w.parse(model, '["{a:1,z:2,}"]', { dialect: 'lenient' });
    expect(w.stringify(model, read)).toBe(String.raw`["{\"a\":1,\"z\":2}"]`);
  });
});
