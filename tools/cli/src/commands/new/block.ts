import { InputError } from '@zynqsim/core-bus';
import { type BlockNames, BlockSources } from './block-sources.js';
import { changeset, type Folder, json, ownProjectManifest, type Plan, refuseExisting } from './plan.js';

const CLI_MANIFEST = 'tools/cli/package.json';
const STOCK_LIST = 'tools/cli/src/library/blocks/pl-blocks.ts';

function spell(name: string): BlockNames {
  if (!/^[a-z][a-z0-9]*([-_][a-z0-9]+)*$/i.test(name) || name.length > 40) {
    throw new InputError(
      `"${name}" cannot name a block: use up to 40 letters and digits, with - or _ between words, starting with a letter.`,
    );
  }
  const words = name.toLowerCase().split(/[-_]/);
  const pascal = words.map((word) => word[0].toUpperCase() + word.slice(1)).join('');
  // The suffix keeps a name such as `switch` or `port` from being a keyword or an import.
  return {
    folder: words.join('-'),
    type: words.join('_'),
    camel: `${pascal[0].toLowerCase()}${pascal.slice(1)}Block`,
    pascal,
  };
}

/** A block in a folder of the user's project, with a board that uses it. */
export function planOwnBlock(folder: Folder, name: string): Plan {
  const names = spell(name);
  const at = names.folder;
  refuseExisting(folder, at);
  const sources = new BlockSources(names, { core: 'zynqsim/core-bus', typed: false });
  const instance = {
    model: './block.js',
    map: { S_AXI: { base: '0x43C00000' } },
    connect: { clock: 100_000_000, irq: 'gic.irq[61]' },
  };
  const onBoard = `
  it('answers on the board', async () => {
    const machine = await createMachine(fileURLToPath(new URL('board.json', import.meta.url)));
    machine.system.bus.write(0x43c0_0000, 0b11);
    machine.advance('1us');
    assert.equal(machine.signal('gic.irq[61]').high, true);
  });
`;
  const imports =
    "import { describe, it } from 'node:test';\nimport { fileURLToPath } from 'node:url';\nimport { createMachine } from 'zynqsim';";
  return {
    files: {
      [`${at}/package.json`]: ownProjectManifest(),
      [`${at}/registers.js`]: sources.registers(),
      [`${at}/block.js`]: sources.block(),
      [`${at}/driver.js`]: sources.driver('./registers.js'),
      [`${at}/block.test.js`]: sources.tests(imports, './driver.js', onBoard),
      [`${at}/board.json`]: json({
        version: 1,
        extends: 'zedboard',
        instances: { [`${names.type}_0`]: instance },
      }),
    },
    next: [
      `Test it: cd ${at} && npm test`,
      `Run firmware on it: zynqsim run app.elf --board ${at}/board.json`,
    ],
  };
}

function readme({ folder, type, camel, pascal }: BlockNames): string {
  return `# @zynqsim/${folder}

The block \`${type}\`, which counts clock cycles and then interrupts, and its driver.

\`\`\`ts
import { Bench } from '@zynqsim/core-bus';
import { ${camel} } from '@zynqsim/${folder}';
import { ${pascal}Driver } from '@zynqsim/${folder}/driver';

const bench = new Bench();
const { ports } = bench.place(0x43c00000, 'unit', ${camel});
const driver = new ${pascal}Driver(bench, 0x43c00000);
driver.start(1000);
driver.wait();
console.log(ports.irq.high);
\`\`\`

\`\`\`text
true
\`\`\`

Nothing here was checked on silicon.
`;
}

function packageManifest(name: string, description: string): string {
  const entry = (path: string): object => ({
    '@zynqsim/source': `./src/${path}.ts`,
    types: `./dist/${path}.d.ts`,
    default: `./dist/${path}.js`,
  });
  return json({
    name,
    version: '0.0.0',
    description,
    license: 'MIT',
    type: 'module',
    sideEffects: false,
    engines: { node: '>=20' },
    exports: { '.': entry('index'), './driver': entry('driver/index') },
    files: ['dist', 'src', '!src/**/*.test.ts'],
    dependencies: { '@zynqsim/core-bus': 'workspace:^' },
    nx: { targets: { build: {} } },
  });
}

/** The command's manifest, with the package as a dependency. */
function cliManifestWith(repository: Folder, packageName: string): string {
  const manifest = JSON.parse(repository.read(CLI_MANIFEST, 'utf8') ?? '{}');
  const entries = Object.entries({ ...manifest.dependencies, [packageName]: 'workspace:^' });
  return json({
    ...manifest,
    dependencies: Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1))),
  });
}

/** A new package of this repository, listed among the stock blocks. */
export function planStockBlock(repository: Folder, name: string): Plan {
  const names = spell(name);
  const { folder, camel, type } = names;
  const [at, packageName] = [`packages/${folder}`, `@zynqsim/${folder}`];
  refuseExisting(repository, at);
  const sources = new BlockSources(names, { core: '@zynqsim/core-bus', typed: true });
  const stock = (repository.read(STOCK_LIST, 'utf8') ?? '').replace(/(\[\] = \[)/, `$1${camel}s, `);
  return {
    files: {
      [`${at}/package.json`]: packageManifest(packageName, `${type}: model and driver`),
      [`${at}/tsconfig.json`]: repository.read('packages/xgpio/tsconfig.json', 'utf8') ?? '',
      [`${at}/README.md`]: readme(names),
      [`${at}/src/registers.ts`]: sources.registers(),
      [`${at}/src/block.ts`]: sources.block(),
      [`${at}/src/block.test.ts`]: sources.tests(
        "import { describe, it } from 'vitest';",
        './driver/index.js',
      ),
      [`${at}/src/driver/index.ts`]: sources.driver('../registers.js'),
      [`${at}/src/index.ts`]: `import type { AnyBlockDefinition } from '@zynqsim/core-bus';\nimport { ${camel} } from './block.js';\n\nexport { ${camel}Registers } from './registers.js';\nexport { ${camel} };\n\nexport const blocks: readonly AnyBlockDefinition[] = [${camel}];\n`,
      [`.changeset/add-${folder}.md`]: changeset([packageName, 'zynqsim'], `Add the block \`${type}\`.`),
      [STOCK_LIST]: `import { blocks as ${camel}s } from '${packageName}';\n${stock}`,
      [CLI_MANIFEST]: cliManifestWith(repository, packageName),
    },
    next: [`Test it: npx vitest run ${at}`, 'After changing its declarations: npm run generate'],
  };
}
