import * as w from '@wirefit/core';
import { byShape, tagged } from '@wirefit/discriminated-union';
import { extensionData } from '@wirefit/extension-data';
import { raw } from '@wirefit/raw';

const Lines = byShape([w.array(w.string()), w.string()]);
const MimeBundle = w.object({ text: w.optional(w.named('text/plain', Lines)), others: extensionData() });

const Output = tagged(
  'output_type',
  [
    w.object({ output_type: w.literal('stream'), name: w.enumeration(['stdout', 'stderr']), text: Lines }),
    w.object({ output_type: w.literal('display_data'), data: MimeBundle }),
    w.object({ output_type: w.literal('execute_result'), data: MimeBundle, execution_count: w.nullable(w.integer()) }),
    w.object({ output_type: w.literal('error'), ename: w.string(), traceback: w.array(w.string()) }),
  ],
  { unknown: 'keep' },
);

const Cell = w.object({ id: w.optional(w.string()), metadata: w.record(raw()), source: Lines });

const Version4 = w.object({
  cells: w.array(
    tagged(
      'cell_type',
      [
        w.extend(Cell, { cell_type: w.enumeration(['markdown', 'raw']) }),
        w.extend(Cell, {
          cell_type: w.literal('code'),
          execution_count: w.nullable(w.integer()),
          outputs: w.array(Output),
        }),
      ],
      { unknown: 'keep' },
    ),
  ),
  nbformat: w.literal(4),
  nbformat_minor: w.integer(),
});

const OldCell = tagged('cell_type', [
  w.object({ cell_type: w.literal('heading'), level: w.range(w.integer(), { min: 1, max: 6 }), source: Lines }),
  w.object({ cell_type: w.literal('markdown'), source: Lines }),
  w.object({ cell_type: w.literal('code'), input: Lines, outputs: w.array(w.object({ output_type: w.string() })) }),
]);

const Version3 = w.object({ nbformat: w.literal(3), worksheets: w.array(w.object({ cells: w.array(OldCell) })) });

/** The version is a number, and in version 4 it comes after all the cells. */
export const Notebook = tagged('nbformat', [Version3, Version4]);
