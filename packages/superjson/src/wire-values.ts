import { isPlainObject, quote, RawJson, UNKNOWN_MEMBERS } from '@wirefit/contract';
import { decimal, Decimal, map, parse, string, stringify, timestamp, Timestamp } from '@wirefit/core';
import { badValue, BadValue, rawJson, unknownVariant, UnknownVariant } from './kept-values.js';
import { registerModel, type Registry } from './register-model.js';

/**
 * Teaches superjson the values that wirefit's models give beyond its own: `RawJson`, `Decimal`, `Timestamp`, unknown
 * variants, the bad values of `tolerant`, and the members that `keepUnknown` keeps. Call it on both sides.
 * It returns the instance.
 */
export function registerWireValues<Instance extends Registry>(instance: Instance): Instance {
  registerModel(instance, 'wirefit.RawJson', RawJson, rawJson());
  registerModel(instance, 'wirefit.Decimal', Decimal, decimal());
  registerModel(instance, 'wirefit.Timestamp', Timestamp, timestamp());
  registerModel(instance, 'wirefit.UnknownVariant', UnknownVariant, unknownVariant());
  registerModel(instance, 'wirefit.BadValue', BadValue, badValue());
  registerUnknownMembers(instance);
  return instance;
}

const KEPT = 'wirefit.unknownMembers';

/**
 * superjson drops symbol keys, so kept members cross as one more property. The others stay where they are, since it
 * walks a plain object's replacement, and its paths to shared values have to hold for the restored object too.
 */
function registerUnknownMembers(instance: Registry): void {
  const members = map(string(), rawJson());
  type Holder = Record<PropertyKey, unknown>;
  instance.registerCustom<Holder, Record<string, string>>(
    {
      isApplicable: (value): value is Holder => isPlainObject(value) && value[UNKNOWN_MEMBERS] !== undefined,
      serialize({ [UNKNOWN_MEMBERS]: kept, ...declared }) {
        if (KEPT in declared) throw new TypeError(`An object with kept members cannot have a property ${quote(KEPT)}`);
        return { ...declared, [KEPT]: stringify(members, kept as Map<string, RawJson>) };
      },
      deserialize: ({ [KEPT]: kept, ...declared }) => ({ ...declared, [UNKNOWN_MEMBERS]: parse(members, kept!) }),
    },
    KEPT,
  );
}
