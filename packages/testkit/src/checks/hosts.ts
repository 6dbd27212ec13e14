import { RawJson, type Model } from '@wirefit/contract';
import { boolean, literal, object, string, tuple } from '@wirefit/core';
import { byShape, tagged, wrapped } from '@wirefit/discriminated-union';
import { embedded } from '@wirefit/embedded-literal';
import { extensionData } from '@wirefit/extension-data';
import { raw, rawMembers, sourced, tolerant } from '@wirefit/raw';
import { ConformanceError, must, show, type Check } from '../conformance-error.js';
import type { Erased } from '../subject.js';
import { checkSame, type Sample, type Trial } from './sample.js';

/** A model with the subject somewhere inside it. */
interface Host<T> {
  readonly name: string;
  readonly model: (subject: Erased) => Model<T, never>;
  readonly text: (sample: Sample) => string;
  /** Another text with the same meaning, which is read but not written. */
  readonly reordered?: (sample: Sample) => string;
  /** Whether the host may write more than this text, as long as that reads as the same value. */
  readonly respells?: boolean;
  readonly wrap: (value: unknown) => unknown;
  readonly unwrap: (read: T) => unknown;
}

/** Makes the check that the subject reads and writes inside a host as it does alone. */
function hosted<T>(trial: Trial, check: Check, host: Host<T>): (sample: Sample) => void {
  const runner = must(check, `It cannot be bound ${host.name}.`, undefined, () => trial.subject.inside(host.model));
  return (sample) => {
    const expected = host.text(sample);
    const readBack = (text: string): void => {
      const read = must(check, `It cannot be read ${host.name}.`, text, () => runner.read(text) as T);
      checkSame(trial, check, `It reads another value ${host.name}.`, sample, host.unwrap(read), text);
    };
    readBack(expected);
    if (host.reordered) readBack(host.reordered(sample));
    const written = must(check, `It cannot be written ${host.name}.`, expected, () =>
      runner.write(host.wrap(sample.value)),
    );
    if (host.respells || trial.randomOutput) readBack(written);
    else if (written !== expected) {
      throw new ConformanceError(
        check,
        `The value read from this input is written as ${show(written)} ${host.name}.`,
        expected,
      );
    }
  };
}

const same = (value: unknown): unknown => value;

/** The subject takes no more and no less than its value, with others on both sides of it. */
export function betweenOthers(trial: Trial): (sample: Sample) => void {
  return hosted(trial, 'one-value', {
    name: 'between two other values',
    model: (subject) => tuple([literal('before'), subject, literal('after')]),
    text: ({ nested }) => `["before",${nested},"after"]`,
    wrap: (value) => ['before', value, 'after'],
    unwrap: (read) => read[1],
  });
}

/** One check for each way in which a first-party adapter can hold a model. */
export function insideAdapters(trial: Trial): ((sample: Sample) => void)[] {
  const inside = <T>(host: Host<T>): ((sample: Sample) => void) => hosted(trial, 'adapters', host);
  const rival = object({ '~rival': literal(true) });
  return [
    inside({
      name: 'inside embedded()',
      model: (subject) => embedded(subject),
      text: ({ alone }) => JSON.stringify(alone),
      wrap: same,
      unwrap: same,
    }),
    inside({
      name: 'inside sourced(), beside raw text',
      model: (subject) => object({ a: raw(), v: sourced(subject), rest: rawMembers() }),
      text: ({ nested }) => `{"a":1.0,"v":${nested},"z":2.50}`,
      wrap: (value) => ({ a: new RawJson('1.0'), v: { value }, rest: '"z":2.50' }),
      unwrap: (read) => read.v.value,
    }),
    inside({
      name: 'inside tolerant()',
      model: (subject) => tuple([tolerant(subject)]),
      text: ({ nested }) => `[${nested}]`,
      wrap: (value) => [value],
      unwrap: (read) => read[0],
    }),
    inside({
      name: 'inside extensionData()',
      model: (subject) => object({ id: string(), rest: extensionData(subject) }),
      text: ({ nested }) => `{"id":"a","v":${nested}}`,
      wrap: (value) => ({ id: 'a', rest: new Map([['v', value]]) }),
      unwrap: (read) => read.rest.get('v'),
    }),
    inside({
      name: 'inside tagged()',
      model: (subject) =>
        tagged('t', [object({ t: literal('a'), v: boolean() }), object({ t: literal('b'), v: subject })]),
      text: ({ nested }) => `{"t":"b","v":${nested}}`,
      reordered: ({ nested }) => `{ "v" : ${nested} ,\n"t":"b"}`,
      wrap: (value) => ({ t: 'b', v: value }),
      unwrap: (read) => read.v,
    }),
    inside({
      name: 'inside wrapped()',
      model: (subject) => wrapped({ A: boolean(), B: subject }),
      text: ({ nested }) => `{"B":${nested}}`,
      wrap: (value) => ({ tag: 'B', value }),
      unwrap: (read) => read.value,
    }),
    inside({
      name: 'as a variant of byShape(), which goes by its `shape` and `match`',
      model: (subject) => tuple([byShape([rival, subject])]),
      // A variant is recognised by its members, so `omit` leaves none of them out.
      respells: true,
      text: ({ nested }) => `[${nested}]`,
      wrap: (value) => [value],
      unwrap: (read) => read[0],
    }),
    inside({
      name: 'after a failed attempt of byShape(), which undoes only what `effect` was told of',
      model: (subject) => byShape([object({ v: subject, z: boolean() }), object({ v: subject, z: string() })]),
      text: ({ nested }) => `{"v":${nested},"z":""}`,
      wrap: (value) => ({ v: value, z: '' }),
      unwrap: (read) => read.v,
    }),
  ];
}
