// dependency-cruiser's settings for `npm run folders`, which checks imports inside each package's `src`.
import { ORDERS } from './order.mjs';
import { orderRules } from './rules.mjs';

/** @type {import('dependency-cruiser').IConfiguration} */
export default {
  forbidden: [
    ...Object.entries(ORDERS).flatMap(([name, order]) => orderRules(name, order)),
    {
      name: 'folder-cycle',
      comment: 'Folders import one way. Move what both need into a folder of its own.',
      severity: 'error',
      scope: 'folder',
      from: { path: '^packages/[^/]+/src/' },
      to: { circular: true },
    },
    {
      name: 'unresolved',
      comment: 'An import that cannot be followed would escape the other rules.',
      severity: 'error',
      from: {},
      to: { couldNotResolve: true, path: '^[.#]' },
    },
  ],
  options: {
    // Counts imports of types too.
    tsPreCompilationDeps: true,
    exclude: { path: '^packages/[^/]+/(?!src(/|$))' },
    doNotFollow: { path: 'node_modules' },
    enhancedResolveOptions: { exportsFields: ['exports'], conditionNames: ['@wirefit/source', 'import', 'default'] },
  },
};
