import type { Converter } from '@wirefit/contract';
import type { Codegen } from '../call/options.js';
import type { TextReader } from '../read/reader.js';
import type { TextWriter } from '../write/writer.js';
import { builtIn, type BuiltIn } from './built-in.js';
import type { Plan, Read, Tiers, Write } from './plan.js';

/** How many bytes a converter handles before code is generated for it. A process that reads one small message never pays. */
const HOT_AFTER = 32_768;

/** Gives the fast function for a plan that has tiers, and keeps it there. */
export type CodeGenerator<F> = (plan: Plan, tiers: Tiers) => F;

/**
 * How one serializer generates code. The first call that reads or writes hands in the generator for that direction, so
 * that a program which only reads does not bundle the other.
 */
export interface Generators {
  readonly mode: Codegen;
  read?: CodeGenerator<Read> | undefined;
  write?: CodeGenerator<Write> | undefined;
}

/**
 * A converter that starts out interpreted, and gets generated code once it is hot. That code only knows the ordinary
 * case. It hands everything else to the interpreter, so the two cannot disagree about an error.
 */
export function tiered<T, Input>(
  generators: Generators,
  plan: Plan,
  converter: BuiltIn<T, Input>,
): Converter<T, Input> {
  if (generators.mode === 'never') return builtIn(converter, plan);
  const { read, write } = converter as BuiltIn<unknown, unknown>;
  const tiers: Tiers = { slowRead: read, slowWrite: write, fastRead: undefined, fastWrite: undefined };
  let readHeat = generators.mode === 'always' ? HOT_AFTER : 0;
  let writeHeat = readHeat;

  function tieredRead(reader: TextReader): unknown {
    if (tiers.fastRead !== undefined) return tiers.fastRead(reader);
    if (readHeat >= HOT_AFTER && generators.read) return generators.read(plan, tiers)(reader);
    const start = reader.pos;
    const value = read(reader);
    readHeat += reader.pos - start;
    return value;
  }

  function tieredWrite(writer: TextWriter, value: unknown): void {
    if (writer.fast && writeHeat >= HOT_AFTER && generators.write) {
      writer.slot();
      writer.usedFast = true;
      (tiers.fastWrite ?? generators.write(plan, tiers))(writer, value);
      writer.pending = false;
      return;
    }
    const start = writer.length;
    write(writer, value);
    if (writeHeat < HOT_AFTER) writeHeat += writer.length - start;
  }

  return builtIn(
    { ...converter, read: tieredRead as (reader: TextReader) => T, write: tieredWrite },
    { ...plan, tiers },
  );
}
