import * as w from '@wirefit/core';
import { extensionData } from '@wirefit/extension-data';

export const Entity = w.object({
  int16: w.named('PropertyInt16', w.range(w.integer(), { min: -32_768, max: 32_767 })),
  text: w.named('PropertyString', w.string()),
  int64: w.named('PropertyInt64', w.int64()),
  single: w.named('PropertySingle', w.decimal()),
  double: w.named('PropertyDouble', w.decimal()),
  binary: w.named('PropertyBinary', w.bytes()),
  date: w.named('PropertyDate', w.isoDate({ dateOnly: true })),
  others: extensionData(),
});

export const EntitySet = w.object({ context: w.named('@odata.context', w.string()), value: w.array(Entity) });
