import { toolkitPath } from './toolkit.js';

/** The runtimes that the toolkit installs for the install checks and the benchmark, each with its program. */
export const RUNTIME_PROGRAMS = {
  'node-22': toolkitPath('node-22/bin/node'),
  'node-24': toolkitPath('node-24/bin/node'),
  'node-26': toolkitPath('node-26/bin/node'),
  bun: toolkitPath('bun/bin/bun.exe'),
};
