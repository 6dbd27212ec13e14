import { superjsonPayload } from '@wirefit/superjson';
import { checkConformance } from '@wirefit/testkit';
import { it } from 'vitest';

it('conforms: superjsonPayload', () => {
  checkConformance(superjsonPayload(), {
    runs: 30,
    // Not 'edits': a changed payload is meant to be written afresh, since `meta` holds paths into `json`.
    include: ['services'],
    values: [{ at: new Date(0), id: 2n ** 64n }, new Map([[1, new Set(['a'])]]), [undefined, NaN]],
    rejects: ['{"at":1}', '{"json":{"at":"soon"},"meta":{"values":{"at":["Date"]},"v":1}}'],
  });
});
