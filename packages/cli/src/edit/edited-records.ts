import { parse, WireError } from '@wirefit/core';
import { prepare, Source } from '@wirefit/core/engine';
import { raw, type RawJson } from '@wirefit/raw';
import { readArray } from '@wirefit/stream';
import { inChunks } from '../input/bytes.js';
import type { Input } from '../input/input.js';
import { located, readAll, readValues } from '../input/read.js';
import { ByteList } from '../memory/byte-list.js';
import { NumberList } from '../memory/number-list.js';
import { plainTree } from '../tree/model.js';
import type { TreeList } from '../tree/tree.js';

const CHUNK = 65_536;

const anyValue = raw();

/** The records of an edited file, which is NDJSON or one array, kept as text. Nothing if it is another value. */
export async function readEditedRecords(input: Input): Promise<TreeList | undefined> {
  if (input.ndjson) return listOf(readValues(anyValue, input));
  const bytes = await readAll(input.chunks, input.label);
  try {
    return await listOf(readArray(anyValue, inChunks(bytes, CHUNK), input.options));
  } catch (error) {
    if (!(error instanceof WireError)) throw error;
    // Read as a whole, a mistake gets its code frame. If there is none, then the root is no array.
    located(input, bytes, () => parse(anyValue, bytes, input.options));
    return undefined;
  }
}

async function listOf(records: AsyncIterable<RawJson>): Promise<TreeList> {
  const texts = new ByteList();
  const bounds = new NumberList(Float64Array);
  bounds.add(0);
  for await (const { strictText } of records) {
    texts.addText(strictText);
    bounds.add(texts.length);
  }
  const job = prepare(plainTree, undefined);
  const textAt = (index: number): string => texts.textOf(bounds.get(index), bounds.get(index + 1));
  return { length: bounds.length - 1, at: (index) => job.read(new Source(textAt(index), undefined)) };
}
