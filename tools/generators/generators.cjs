// `zynqsim new` as nx generators. nx loads them with require, so this file is CommonJS.
// The plans come from the built command, so `npm run build` comes first.

/** @typedef {import('../cli/src/commands/new/plan.js').Plan} Plan */
/** @typedef {import('../cli/src/commands/new/plan.js').Folder & { root: string, write(path: string, text: string): void }} Tree */

/**
 * @param {string} module
 * @param {string} planner
 * @returns {(tree: Tree, options: { name: string }) => Promise<() => void>}
 */
function generator(module, planner) {
  return async (tree, { name }) => {
    const load = (/** @type {string} */ file) => import(`../cli/dist/commands/new/${file}.js`);
    /** @type {Plan} */
    const { files, next } = (await load(module))[planner](tree, name);
    const { settleRepository } = await load('repository');
    for (const [path, text] of Object.entries(files)) tree.write(path, text);
    return () => {
      settleRepository(tree.root, Object.keys(files));
      console.log(next.join('\n'));
    };
  };
}

exports.block = generator('block', 'planStockBlock');
exports.chip = generator('chip', 'planStockChip');
