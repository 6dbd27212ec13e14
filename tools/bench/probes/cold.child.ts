// What the first request in a new process pays: import, building the schema, and one read.
import { deepStrictEqual } from 'node:assert';
import { loadLibrary, type LibraryName } from '../peers/index.js';
import { stopwatch } from '../timing.js';
import type { Workload } from '../workloads/index.js';

const { contender, workload } = JSON.parse(process.argv[2]!) as { contender: LibraryName; workload: Workload };
const stop = stopwatch();
// The message needs no adapter, so its reader would import none.
const library =
  contender === 'wirefit'
    ? await import('../peers/wirefit.js').then(({ wirefitWith, coreModel }) => wirefitWith(coreModel))
    : await loadLibrary(contender);
const imported = stop();
const value = library.reader!(workload.description)(workload.text);
const total = stop();
deepStrictEqual(value, JSON.parse(workload.text));
console.log(JSON.stringify({ imported, total }));
