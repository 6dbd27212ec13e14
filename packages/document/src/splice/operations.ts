import { setProperty, type Model, type Path, type Reader } from '@wirefit/contract';
import { Decimal, parse, type CallOptions, type JsonValue } from '@wirefit/core';
import { isExactAsDouble, isFiniteNumber } from '../text/numbers.js';

/**
 * One edit, as in RFC 6902. A pointer runs on through embedded strings, and a value is what stands on the wire. Applied
 * in order to the source, the operations give the edited document.
 */
export type PatchOperation =
  | { readonly op: 'add' | 'replace'; readonly path: string; readonly value: JsonValue }
  | { readonly op: 'remove'; readonly path: string }
  | { readonly op: 'move'; readonly from: string; readonly path: string };

export function pointerTo(parent: string, step: string | number): string {
  return `${parent}/${String(step).replaceAll('~', '~0').replaceAll('/', '~1')}`;
}

export function pathOf(pointer: string): Path | undefined {
  if (pointer !== '' && !pointer.startsWith('/')) return undefined;
  return pointer
    .split('/')
    .slice(1)
    .map((step) => step.replaceAll('~1', '/').replaceAll('~0', '~'));
}

const anyValue: Model<JsonValue, never> = {
  bind: () => ({ shape: { type: 'any' }, read: readExactly, write: (writer) => writer.writeNull() }),
};

/** The value of an operation. A number stays one, unless a double would change its amount. */
export function operationValue(text: string, options: Pick<CallOptions, 'dialect' | 'limits'>): JsonValue {
  return parse(anyValue, text, options);
}

function readExactly(reader: Reader): JsonValue {
  switch (reader.peek()) {
    case 'object': {
      const object = {};
      reader.beginObject();
      for (let name; (name = reader.nextName()) !== undefined;) setProperty(object, name, readExactly(reader));
      return object;
    }
    case 'array': {
      const items: JsonValue[] = [];
      for (reader.beginArray(); reader.nextItem();) items.push(readExactly(reader));
      return items;
    }
    case 'number':
      return exactNumber(reader.readRaw().strictText);
    case 'string':
      return reader.readString();
    case 'boolean':
      return reader.readBoolean();
    case 'null':
      return reader.readNull();
  }
}

function exactNumber(text: string): number | bigint | Decimal {
  if (!isFiniteNumber(text) || isExactAsDouble(text)) return Number(text);
  return /^-?\d+$/.test(text) ? BigInt(text) : new Decimal(text);
}
