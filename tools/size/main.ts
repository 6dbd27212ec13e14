// Prints what wirefit adds to a browser bundle. With `--modules`, also what takes the room.
import { parseArgs } from 'node:util';
import { MAIN_IMPORTS, measure, NO_CODEGEN, READ_IMPORTS } from './measure.js';

const PROGRAMS = {
  'object, string, embedded, parse, stringify': MAIN_IMPORTS,
  'those, under the condition wirefit-no-codegen': MAIN_IMPORTS,
  'those, less stringify': READ_IMPORTS,
  'the first five, with int64, literal and tagged': `${MAIN_IMPORTS}
    export { int64, literal } from '@wirefit/core';
    export { tagged } from '@wirefit/discriminated-union';`,
  'the first five, with edit': `${MAIN_IMPORTS} export { edit } from '@wirefit/document';`,
  'all of core': "export * from '@wirefit/core';",
};

const { values } = parseArgs({ options: { modules: { type: 'boolean' } } });
const kB = (bytes: number): string => `${(bytes / 1000).toFixed(1)} kB`.padStart(9);

console.log(' minified  gzipped');
for (const [name, program] of Object.entries(PROGRAMS)) {
  const { minified, gzipped } = measure(program, name.endsWith(NO_CODEGEN) ? [NO_CODEGEN] : []);
  console.log(`${kB(minified)}${kB(gzipped)}  ${name}`);
}
if (values.modules) {
  console.log('\nMinified, in the first bundle:');
  const modules = [...measure(MAIN_IMPORTS).modules].sort(([, a], [, b]) => b - a);
  for (const [name, bytes] of modules) console.log(`${kB(bytes)}  ${name}`);
}
