import type { Converter } from '@wirefit/contract';
import type { Codegen } from '../options.js';
import type { TextReader } from '../read/reader.js';
import { builtIn, type BuiltIn } from '../resolve/built-in.js';
import type { TextWriter } from '../write/writer.js';
import { generateRead, type Read } from './generate-read.js';
import { generateWrite, type Write } from './generate-write.js';
import type { Generated, Plan } from './plan.js';

/** How many bytes a converter handles before code is generated for it. A process that reads one small message never pays. */
const HOT_AFTER = 32_768;

/** Learnt once, so that a Content-Security-Policy is not asked, and does not report, again and again. */
let forbidden = false;

function attempt<F>(generate: () => F | undefined): F | undefined {
  try {
    return forbidden ? undefined : generate();
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof RangeError) throw error;
    forbidden = true;
    return undefined;
  }
}

/**
 * A converter that starts out interpreted, and gets generated code once it is hot. That code only knows the ordinary
 * case. It hands everything else to the interpreter, so the two cannot disagree about an error.
 */
export function tiered<T, Input>(codegen: Codegen, plan: Plan, converter: BuiltIn<T, Input>): Converter<T, Input> {
  if (codegen === 'never') return builtIn(converter, plan);
  const { read, write } = converter as BuiltIn<unknown, unknown>;
  let fastRead: Read | undefined;
  let fastWrite: Write | undefined;
  let readHeat = codegen === 'always' ? HOT_AFTER : 0;
  let writeHeat = readHeat;
  const interpret: Write = (writer, value) => {
    const { fast } = writer;
    writer.pending = true;
    writer.fast = fast && writer.depth < writer.fastDepth;
    try {
      write(writer, value);
    } finally {
      writer.fast = fast;
    }
  };
  const generated: Generated = {
    read: () => (fastRead ??= attempt(() => generateRead(plan, read)) ?? read),
    write: () => (fastWrite ??= attempt(() => generateWrite(plan, interpret)) ?? interpret),
  };

  function tieredRead(reader: TextReader): unknown {
    if (fastRead !== undefined) return fastRead(reader);
    if (readHeat >= HOT_AFTER) return generated.read()(reader);
    const start = reader.pos;
    const value = read(reader);
    readHeat += reader.pos - start;
    return value;
  }

  function tieredWrite(writer: TextWriter, value: unknown): void {
    if (writer.fast && writeHeat >= HOT_AFTER) {
      writer.slot();
      writer.usedFast = true;
      (fastWrite ?? generated.write())(writer, value);
      writer.pending = false;
      return;
    }
    const start = writer.length;
    write(writer, value);
    if (writeHeat < HOT_AFTER) writeHeat += writer.length - start;
  }

  return builtIn(
    { ...converter, read: tieredRead as (reader: TextReader) => T, write: tieredWrite },
    { ...plan, generated },
  );
}
