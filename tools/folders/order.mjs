/**
 * @typedef {object} Order
 * @property {string[]} folders Each folder of `src` may import only those before it. Top-level files come last.
 * @property {string[]} [topLevel] The only files allowed at the top of `src`. Without it, any are.
 */

/** @type {Record<string, Order>} */
export const ORDERS = {
  core: {
    folders: [
      'errors',
      'services',
      'call',
      'text',
      'values',
      'foreign',
      'read',
      'write',
      'converters',
      'objects',
      'resolve',
      'members',
      'models',
      'codegen',
      'api',
    ],
    topLevel: ['index.ts', 'engine.ts'],
  },
  document: { folders: ['lists', 'text', 'trace', 'track', 'tree', 'splice', 'patch', 'match', 'merge', 'check'] },
  'json-net': { folders: ['wire', 'scalars', 'info', 'metadata', 'containers', 'unions'] },
};
