import { isPlainObject, wrongType, type Mismatch, type Reader, type Rest, type Writer } from '@wirefit/contract';
import { recordWithout } from '@wirefit/core/engine';
import type * as z from 'zod/v4/core';
import { unshared } from './fallbacks.js';
import { failWith, mismatchesOf } from './issues.js';
import { leaveOrRefuse } from './one-way.js';
import { anyJson } from './opaque.js';
import { RecordKeys } from './record-keys.js';
import { decode } from './run.js';
import type { Erased, Translate } from './schemas.js';

type Value = Record<string, unknown>;

/** A record. Its names are data, so no naming policy touches them. A loose one passes on the members that its keys refuse. */
export function recordModel(def: z.$ZodRecordDef, translate: Translate): Erased {
  const keys = new RecordKeys(def);
  if (keys.arePlain && def.valueType._zod.optin === undefined)
    return recordWithout('__proto__', translate(def.valueType)) as Erased;
  const isLoose = def.mode === 'loose';
  const isPassedOn = (name: string): boolean => {
    const problem = isLoose ? keys.read(name).problem : undefined;
    return problem !== undefined && problem.code !== 'inexact_number';
  };

  function build(entries: ReadonlyMap<string, unknown>, record: Value, reader: Reader): Value {
    const problems: Mismatch[] = [];
    // Of two names for one key, zod keeps the later in the order of a JavaScript object.
    const names = Object.keys(Object.fromEntries(entries)).filter(
      (name) => name !== '__proto__' || (keys.required && !isLoose),
    );
    for (const name of new Set([...(keys.required ?? []), ...names])) {
      const reading = isPassedOn(name) ? { key: name } : keys.read(name);
      const absent = entries.has(name) ? undefined : absenceOf(name);
      if (reading.problem !== undefined) problems.push(reading.problem);
      else if (absent?.problems.length) problems.push(...absent.problems);
      else if (reading.key !== '__proto__')
        record[reading.key] = absent ? unshared(absent.value, reader) : entries.get(name);
    }
    return problems.length === 0 ? record : failWith(reader, problems);
  }

  function absenceOf(name: string): { readonly value: unknown; readonly problems: Mismatch[] } {
    const { value, issues } = decode(def.valueType, undefined);
    return {
      value,
      problems: mismatchesOf(issues.map((issue) => ({ ...issue, path: [name, ...(issue.path ?? [])] }))),
    };
  }

  return {
    kind: 'zod record',
    bind(resolver) {
      const values = resolver.resolve(translate(def.valueType));
      const others = resolver.resolve(anyJson);
      const mayBeAbsent = def.valueType._zod.optin !== undefined;

      function readValue(reader: Reader, name: string): unknown {
        if (name === '__proto__') return reader.skip();
        const reading = reader.isEditing ? keys.read(name) : undefined;
        const written = reading && reading.problem === undefined ? keys.nameOf(reading.key) : undefined;
        if (written !== undefined && written !== name) reader.noteAlias(written);
        return (isPassedOn(name) ? others : values).read(reader);
      }

      function writeMembers(writer: Writer, record: unknown): void {
        if (!isPlainObject(record)) return wrongType(writer, 'an object', record);
        const written = new Set<string>();
        for (const [key, item] of Object.entries(record)) {
          if (item === undefined && (mayBeAbsent || keys.required)) continue;
          const name = keys.nameOf(key) ?? (isPassedOn(key) ? key : refuseKey(writer, key));
          writer.writeMember(name, isPassedOn(name) ? others : values, item, resolver.settings.cycles);
          if (keys.required) written.add(name);
        }
        const problems = (keys.required ?? []).flatMap((name) => (written.has(name) ? [] : absenceOf(name).problems));
        if (problems.length > 0) failWith(writer, problems);
      }

      function refuseKey(writer: Writer, key: string): never {
        const message = 'No name would be read as this key';
        return failWith(writer, [keys.read(key).problem ?? { code: 'wrong_value', message, path: [key] }]);
      }

      const rest: Rest<unknown, unknown> = {
        part: 'rest',
        converter: values,
        read: (entries, reader) => build(entries, {}, reader),
        write: writeMembers,
      };
      const restNames = isLoose ? undefined : resolver.resolve(translate(def.keyType)).shape;
      return {
        shape: {
          type: 'object',
          members: [],
          rest: isLoose ? others.shape : values.shape,
          restNames,
          checks: keys.arePlain ? undefined : { opaque: true },
        },
        read(reader) {
          const record = reader.announce({});
          return build(
            reader.readMembers((name) => readValue(reader, name)),
            record,
            reader,
          );
        },
        write(writer, record) {
          if (!isPlainObject(record)) return wrongType(writer, 'an object', record);
          // Each name is accepted, and yet gives another key: the key schema goes one way.
          const isOneWay = (key: string): boolean =>
            keys.nameOf(key) === undefined && keys.read(key).problem === undefined;
          if (Object.keys(record).some(isOneWay)) return leaveOrRefuse(writer, record);
          writer.beginObject(record);
          writeMembers(writer, record);
          writer.endObject();
        },
        // A catch-all has one converter for all its values, and a loose record needs two.
        members: isLoose ? undefined : rest,
        // Just short of an object model that declares every property.
        match: (record) => (isPlainObject(record) ? Object.keys(record).length + 0.75 : 0),
      };
    },
  };
}
