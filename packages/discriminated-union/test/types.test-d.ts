import * as w from '@wirefit/core';
import { byShape, hasTag, isUnknownVariant, tagged, wrapped, type Unknown } from '@wirefit/discriminated-union';
import { describe, expectTypeOf, it } from 'vitest';

const Bike = w.object({ kind: w.literal(1), config: w.object({ wheels: w.integer() }) });
const Boat = w.object({
  kind: w.literal(2),
  config: w.object({ sails: w.int64() }),
  name: w.withDefault(w.string(), ''),
});
type Bike = w.Infer<typeof Bike>;
type Boat = w.Infer<typeof Boat>;

describe('tagged', () => {
  const Vehicle = tagged('kind', [Bike, Boat]);
  const Open = tagged('kind', [Bike, Boat], { unknown: 'keep' });

  it('is the union of its variants, and narrows on the tag', () => {
    const vehicle = w.parse(Vehicle, '');
    expectTypeOf(vehicle).toEqualTypeOf<Bike | Boat>();
    if (vehicle.kind === 1) expectTypeOf(vehicle.config).toEqualTypeOf<{ wheels: number }>();
    else expectTypeOf(vehicle.config).toEqualTypeOf<{ sails: bigint }>();
  });

  it('narrows with unknown variants kept, and makes a switch handle them', () => {
    const vehicle = w.parse(Open, '');
    switch (vehicle.kind) {
      case 1:
        return expectTypeOf(vehicle).toEqualTypeOf<Bike>();
      case 2:
        return expectTypeOf(vehicle).toEqualTypeOf<Boat>();
      default:
        return expectTypeOf(vehicle).toEqualTypeOf<Unknown<'kind'>>();
    }
  });

  it('narrows on isUnknownVariant, both ways', () => {
    const vehicle = w.parse(Open, '');
    if (isUnknownVariant(vehicle)) expectTypeOf(vehicle.raw).toEqualTypeOf<w.RawJson>();
    else expectTypeOf(vehicle).toEqualTypeOf<Bike | Boat>();
  });

  it("has no unknown variant under { unknown: 'error' }, and may have one if the option is not known", () => {
    expectTypeOf(w.parse(tagged('kind', [Bike], { unknown: 'error' }), '')).toEqualTypeOf<Bike>();
    const unknown = 'keep' as 'keep' | 'error';
    expectTypeOf(w.parse(tagged('kind', [Bike], { unknown }), '')).toEqualTypeOf<Bike | Unknown<'kind'>>();
  });

  it('writes the input of any one variant, and no mixture', () => {
    w.stringify(Vehicle, { kind: 2, config: { sails: 1n } });
    w.stringify(Open, w.parse(Open, ''));
    // @ts-expect-error That is the payload of a bike.
    w.stringify(Vehicle, { kind: 2, config: { wheels: 2 } });
    // @ts-expect-error This union does not keep unknown variants.
    w.stringify(Vehicle, w.parse(Open, ''));
  });

  it('narrows when flattened or in a list', () => {
    const [line] = w.parse(w.array(w.object({ id: w.string(), vehicle: w.flatten(Open) })), '');
    if (line?.vehicle.kind === 2) expectTypeOf(line.vehicle).toEqualTypeOf<Boat>();
  });
});

describe('hasTag', () => {
  const Paid = w.object({ meta: w.object({ kind: w.literal('paid') }), amount: w.int64() });
  const Sent = w.object({ meta: w.object({ kind: w.literal('sent') }), to: w.string() });
  const key = ['meta', 'kind'] as const;

  it('narrows on a nested tag, both ways', () => {
    const event = w.parse(tagged(key, [Paid, Sent]), '');
    if (hasTag(event, ['meta', 'kind'], 'paid')) expectTypeOf(event.amount).toEqualTypeOf<bigint>();
    else expectTypeOf(event.to).toEqualTypeOf<string>();
  });

  it('narrows with unknown variants kept', () => {
    const event = w.parse(tagged(key, [Paid, Sent], { unknown: 'keep' }), '');
    if (hasTag(event, key, 'sent')) expectTypeOf(event).toEqualTypeOf<w.Infer<typeof Sent>>();
    else expectTypeOf(event).toEqualTypeOf<w.Infer<typeof Paid> | Unknown<'meta'>>();
  });

  it('narrows to a variant that has several tags', () => {
    const Ended = w.object({ meta: w.object({ kind: w.enumeration(['lost', 'void']) }), reason: w.string() });
    const event = w.parse(tagged(key, [Paid, Ended]), '');
    if (hasTag(event, key, 'lost')) expectTypeOf(event.reason).toEqualTypeOf<string>();
    else expectTypeOf<w.Infer<typeof Paid>>().toExtend<typeof event>();
  });

  it('refuses a tag or a path that no variant has', () => {
    const event = w.parse(tagged(key, [Paid, Sent]), '');
    // @ts-expect-error No variant has this tag.
    hasTag(event, key, 'payed');
    // @ts-expect-error No variant has this path.
    hasTag(event, ['meta', 'type'], 'paid');
  });
});

describe('wrapped', () => {
  const payloads = { S: w.string(), N: w.int64(), Unit: null };

  it('pairs each tag with its payload, or with none', () => {
    expectTypeOf(w.parse(wrapped(payloads), '')).toEqualTypeOf<
      { tag: 'S'; value: string } | { tag: 'N'; value: bigint } | { tag: 'Unit' }
    >();
    w.stringify(wrapped(payloads), { tag: 'Unit' });
    // @ts-expect-error That is the payload of S.
    w.stringify(wrapped(payloads), { tag: 'N', value: '1' });
  });

  it('narrows with unknown variants kept', () => {
    const item = w.parse(wrapped(payloads, { unknown: 'keep' }), '');
    if (item.tag === 'N') expectTypeOf(item.value).toEqualTypeOf<bigint>();
    if (item.tag === undefined) expectTypeOf(item).toEqualTypeOf<Unknown<'tag'>>();
  });

  it('takes a key that looks like a number as a string', () => {
    expectTypeOf(w.parse(wrapped({ 1: w.string() }), '')).toEqualTypeOf<{ tag: '1'; value: string }>();
  });
});

describe('byShape', () => {
  it('is the union of its variants', () => {
    const model = byShape([Boat, w.string(), w.array(w.int64())]);
    expectTypeOf(w.parse(model, '')).toEqualTypeOf<Boat | string | bigint[]>();
    w.stringify(model, { kind: 2, config: { sails: 1n } });
    // @ts-expect-error No variant is a number.
    w.stringify(model, 1);
  });
});

it("passes on any variant's need for a service", () => {
  const Zone = w.token('zone').of<string>();
  const at = w.transform(w.string(), { needs: [Zone], read: String, write: String });
  const Timed = w.object({ kind: w.literal(3), at });
  const unions = [tagged('kind', [Bike, Timed]), wrapped({ Bike, Timed, None: null }), byShape([Bike, Timed])] as const;
  expectTypeOf<w.InferNeeds<(typeof unions)[0]>>().toEqualTypeOf<typeof Zone>();
  expectTypeOf<w.InferNeeds<(typeof unions)[1]>>().toEqualTypeOf<typeof Zone>();
  expectTypeOf<w.InferNeeds<(typeof unions)[2]>>().toEqualTypeOf<typeof Zone>();
});
