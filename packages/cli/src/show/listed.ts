import type { Model, Reader } from '@wirefit/contract';
import type { Dialect } from '@wirefit/core';
import { packedConverters, readingModel, readString } from '../tree/model.js';
import type { Tree } from '../tree/tree.js';
import { wrappingOf } from '../tree/wrappings.js';
import type { Listing } from './listing.js';

/**
 * Reads any JSON into `listing`, with each embedded document in the place of its string. It builds nothing, and gives
 * only the text of a plain string, or else null.
 */
export function listedIn(listing: Listing, dialect: Dialect): Model<Tree> {
  const part = readingModel((resolver, model) => {
    const inside = packedConverters(model, resolver);
    const detect = (text: string): ReturnType<typeof wrappingOf> => wrappingOf(text, dialect);

    function read(reader: Reader): Tree {
      const kind = reader.peek();
      if (kind === 'string') {
        const found = readString(reader, detect, inside);
        if (typeof found !== 'string') return null;
        listing.addString('green', found);
        return found;
      }
      if (kind === 'object') listMembers(reader);
      else if (kind === 'array') listItems(reader);
      else if (kind === 'number') listing.addToken('yellow', reader.readNumberText());
      else listing.addToken('magenta', String(kind === 'null' ? reader.readNull() : reader.readBoolean()));
      return null;
    }

    function listMembers(reader: Reader): void {
      let count = 0;
      reader.beginObject();
      for (let name; (name = reader.nextName()) !== undefined; count++) {
        listing.beginEntry(count, '{');
        listing.addName(name);
        read(reader);
      }
      listing.endObject(count);
    }

    function listItems(reader: Reader): void {
      let count = 0;
      for (reader.beginArray(); reader.nextItem(); count++) {
        listing.beginEntry(count, '[');
        read(reader);
      }
      listing.endArray(count);
    }

    return read;
  });

  return readingModel((resolver) => {
    const converter = resolver.resolve(part);
    return (reader) => {
      listing.clear();
      return converter.read(reader);
    };
  });
}
