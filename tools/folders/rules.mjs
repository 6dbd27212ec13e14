/** @typedef {import('dependency-cruiser').IForbiddenRuleType} Rule */
/** @typedef {import('./order.mjs').Order} Order */

/**
 * @param {string} name
 * @param {Order} order
 * @returns {Rule[]}
 */
export function orderRules(name, { folders, topLevel }) {
  const source = `^packages/${name}/src/`;
  const inFolder = (/** @type {string} */ folder) => `${source}${folder}/`;

  /** @type {Rule[]} */
  const backwardImports = folders.map((folder, index) => ({
    name: 'folder-order',
    comment: 'A folder may import only those before it in tools/folders/order.mjs.',
    severity: 'error',
    from: { path: inFolder(folder) },
    to: { path: source, pathNot: folders.slice(0, index + 1).map(inFolder) },
  }));

  const atTop = topLevel?.map((file) => `${source}${file}$`) ?? [`${source}[^/]+$`];
  return [...backwardImports, ...unlistedRules({ path: source, pathNot: [...folders.map(inFolder), ...atTop] })];
}

/**
 * Rules judge imports and not files, so forbidding a file takes three: it imports, is imported, or does neither.
 * @param {{ path: string, pathNot: string[] }} unlisted
 * @returns {Rule[]}
 */
function unlistedRules(unlisted) {
  const ways = [
    { from: unlisted, to: {} },
    { from: {}, to: unlisted },
    { from: { ...unlisted, orphan: true }, to: {} },
  ];
  return ways.map((way) => ({
    name: 'unlisted-place',
    comment: 'Move the file, or give its folder a place in tools/folders/order.mjs.',
    severity: 'error',
    ...way,
  }));
}
