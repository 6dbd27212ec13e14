import * as w from '@wirefit/core';
import { extensionData, keepUnknown } from '@wirefit/extension-data';
import { checkConformance, type ConformanceOptions } from '@wirefit/testkit';
import { it } from 'vitest';

const User = w.object({ userId: w.int64() });
const Open = w.extend(User, { rest: extensionData() });

it.each<[string, w.AnyModel, ConformanceOptions?]>([
  ['raw values', Open, { texts: ['{"2":1.0,"userId":1,"1":{ },"__proto__":null}'] }],
  ['typed values', w.extend(User, { rest: extensionData(w.decimal()) }), { rejects: ['{"userId":1,"a":"b"}'] }],
  ['under flatten', w.object({ name: w.string(), user: w.flatten(Open) })],
  ['renamed neighbours', Open, { serializer: w.createSerializer({ naming: w.snakeCase, ignoreCase: true }) }],
  [
    'keepUnknown',
    w.object({ users: w.array(User) }),
    { serializer: w.createSerializer({ unknownMembers: keepUnknown }) },
  ],
])('conforms: %s', (_, model, options) => {
  checkConformance(model, { runs: 30, ...options });
  // Edits are slow to check, so they get fewer samples, and none of the checks that have just run.
  const skip = ['shape', 'errors', 'members', 'fill', 'adapters'] as const;
  checkConformance(model, { runs: 10, ...options, skip, include: ['edits', 'services'] });
});
