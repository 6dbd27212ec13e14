import * as w from '@wirefit/core';
import { tagged } from '@wirefit/discriminated-union';

export type Inline = { t: 'Str'; c: string } | { t: 'Space' } | { t: 'Emph' | 'Strong'; c: Inline[] };

export type Block =
  | { t: 'Plain' | 'Para'; c: Inline[] }
  | { t: 'Header'; c: { level: number; attributes: w.Infer<typeof Attributes>; title: Inline[] } }
  | { t: 'BlockQuote'; c: Block[] }
  | { t: 'BulletList'; c: Block[][] }
  | { t: 'DefinitionList'; c: [Inline[], Block[][]][] };

const Inlines: w.Model<Inline[]> = w.array(
  tagged('t', [
    w.object({ t: w.literal('Str'), c: w.string() }),
    w.object({ t: w.literal('Space') }),
    w.object({ t: w.enumeration(['Emph', 'Strong']), c: w.lazy(() => Inlines) }),
  ]),
);

const Attributes = w.row(
  w.object({ id: w.string(), classes: w.array(w.string()), pairs: w.array(w.tuple([w.string(), w.string()])) }),
);

const Nested = w.lazy(() => Blocks);

const Blocks: w.Model<Block[]> = w.array(
  tagged('t', [
    w.object({ t: w.enumeration(['Plain', 'Para']), c: Inlines }),
    w.object({
      t: w.literal('Header'),
      c: w.row(w.object({ level: w.integer(), attributes: Attributes, title: Inlines })),
    }),
    w.object({ t: w.literal('BlockQuote'), c: Nested }),
    w.object({ t: w.literal('BulletList'), c: w.array(Nested) }),
    w.object({ t: w.literal('DefinitionList'), c: w.array(w.tuple([Inlines, w.array(Nested)])) }),
  ]),
);

const MetaValue = tagged('t', [
  w.object({ t: w.literal('MetaString'), c: w.string() }),
  w.object({ t: w.literal('MetaInlines'), c: Inlines }),
]);

export const Pandoc = w.row(w.object({ meta: w.object({ unMeta: w.record(MetaValue) }), blocks: Blocks }));
