import * as w from '@wirefit/core';
import { byShape, tagged } from '@wirefit/discriminated-union';
import { embedded } from '@wirefit/embedded-literal';
import { extensionData } from '@wirefit/extension-data';
import { raw } from '@wirefit/raw';

const Meta = w.object({
  searchSourceJSON: embedded(w.object({ index: w.optional(w.string()), filter: w.optional(w.array(raw())) })),
});

const Panel = byShape([
  w.object({ id: w.string(), col: w.integer(), row: w.integer(), size_x: w.integer(), size_y: w.integer() }),
  w.object({ gridData: w.object({ x: w.integer(), y: w.integer(), w: w.integer(), h: w.integer() }) }),
]);

const Titled = w.object({ title: w.string(), kibanaSavedObjectMeta: Meta });

export const Dashboard = w.extend(Titled, {
  panelsJSON: embedded(w.array(Panel)),
  optionsJSON: w.optional(embedded(w.record(w.boolean()))),
});

export const Visualization = w.extend(Titled, {
  visState: embedded(
    w.object({
      type: w.enumeration(['area', 'line', 'markdown', 'metric', 'pie', 'table'], { open: true }),
      aggs: w.optional(w.array(w.object({ id: w.string(), type: w.string(), settings: extensionData() }))),
    }),
  ),
  uiStateJSON: w.optional(embedded(raw())),
});

const Search = w.extend(Titled, { columns: w.array(w.string()) });

const IndexPattern = w.object({
  title: w.string(),
  fields: embedded(w.array(w.object({ name: w.string(), type: w.string(), searchable: w.boolean() }))),
});

/** The export format of Kibana 4 and 5. */
export const LegacyExport = w.array(
  tagged('_type', [
    w.object({ _id: w.string(), _type: w.literal('dashboard'), _source: Dashboard }),
    w.object({ _id: w.string(), _type: w.literal('visualization'), _source: Visualization }),
    w.object({ _id: w.string(), _type: w.literal('search'), _source: Search }),
  ]),
);

/** One line of an NDJSON export. There the tag comes after the attributes that it decides. */
export const SavedObject = tagged(
  'type',
  [
    w.object({ id: w.string(), type: w.literal('dashboard'), attributes: Dashboard }),
    w.object({ id: w.string(), type: w.literal('visualization'), attributes: Visualization }),
    w.object({ id: w.string(), type: w.literal('search'), attributes: Search }),
    w.object({ id: w.string(), type: w.literal('index-pattern'), attributes: IndexPattern }),
  ],
  { unknown: 'keep' },
);

export const DashboardExport = w.object({ version: w.string(), objects: w.array(SavedObject) });
