import type { Converter } from '@wirefit/contract';
import { builtIn, type BuiltIn } from '../converters/built-in.js';
import type { Plan, Tiers } from '../converters/plan.js';
import type { SpeedUps } from '../converters/speed-ups.js';
import type { TextReader } from '../read/reader.js';
import type { TextWriter } from '../write/writer.js';

/** How many bytes a converter handles before code is generated for it. A process that reads one small message never pays. */
export const HOT_AFTER = 32_768;

/**
 * A converter that starts out interpreted, and gets generated code once it is hot. That code only knows the ordinary
 * case. It hands everything else to the interpreter, so the two cannot disagree about an error.
 */
export function tiered<T, Input>(speedUps: SpeedUps, plan: Plan, converter: BuiltIn<T, Input>): Converter<T, Input> {
  if (speedUps.mode === 'never') return builtIn(converter, plan);
  const { read, write } = converter as BuiltIn<unknown, unknown>;
  const heat = speedUps.mode === 'always' ? HOT_AFTER : 0;
  const tiers: Tiers = {
    native: speedUps.native,
    readHeat: heat,
    writeHeat: heat,
    slowRead: read,
    slowWrite: write,
    fastRead: undefined,
    fastWrite: undefined,
    nativeText: undefined,
  };
  const tieredPlan: Plan = { ...plan, tiers };

  function tieredRead(reader: TextReader): unknown {
    if (tiers.fastRead !== undefined) return tiers.fastRead(reader);
    if (tiers.readHeat >= HOT_AFTER && speedUps.read) return speedUps.read(tieredPlan, tiers)(reader);
    const start = reader.pos;
    const value = read(reader);
    tiers.readHeat += reader.pos - start;
    return value;
  }

  function tieredWrite(writer: TextWriter, value: unknown): void {
    if (writer.fast && tiers.writeHeat >= HOT_AFTER && speedUps.write && writer.first === undefined) {
      writer.slot();
      writer.usedFast = true;
      (tiers.fastWrite ?? speedUps.write(tieredPlan, tiers))(writer, value);
      writer.pending = false;
      return;
    }
    const start = writer.length;
    write(writer, value);
    if (tiers.writeHeat < HOT_AFTER) tiers.writeHeat += writer.length - start;
  }

  return builtIn({ ...converter, read: tieredRead as (reader: TextReader) => T, write: tieredWrite }, tieredPlan);
}
