import { InputError } from '@zynqsim/core-bus';
import { chipTemplate, listChips } from '@zynqsim/flash-models';
import { changeset, type Folder, json, ownProjectManifest, type Plan, refuseExisting } from './plan.js';

const CHIPS = 'packages/flash-models/src/chips';

const OWN_TEST = `import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { conformanceCases, readChipDescription } from 'zynqsim/flash-models';

const chip = readChipDescription(fileURLToPath(new URL('chip.json', import.meta.url)));
for (const { name, run } of conformanceCases(chip)) test(\`\${chip.name} \${name}\`, run);
`;

/** A chip as a JSON file in a folder of the user's project, with a board that boots from it. */
export function planOwnChip(folder: Folder, name: string): Plan {
  const description = chipTemplate(name, 'json');
  const at = name.toLowerCase();
  refuseExisting(folder, at);
  const flash = { parameters: { part: null, descriptionFile: 'chip.json' } };
  return {
    files: {
      [`${at}/package.json`]: ownProjectManifest(),
      [`${at}/chip.json`]: description,
      [`${at}/chip.test.js`]: OWN_TEST,
      [`${at}/board.json`]: json({ version: 1, extends: 'zc702', instances: { flash } }),
    },
    next: [
      `Fill in ${at}/chip.json from the data sheet.`,
      `Test it: cd ${at} && npm test`,
      `Run firmware on it: zynqsim run app.elf --board ${at}/board.json`,
    ],
  };
}

/** One new file and one line of index in flash-models. The conformance suite and the flashrom check find it there. */
export function planStockChip(repository: Folder, name: string): Plan {
  const description = chipTemplate(name, 'typescript', '../description/types.js');
  const stem = name.toLowerCase();
  refuseExisting(repository, `${CHIPS}/${stem}.ts`);
  if (
    listChips().some((chip) =>
      [chip.name, ...(chip.aliases ?? [])].some((known) => known.toLowerCase() === stem),
    )
  ) {
    throw new InputError(`there is already a chip named ${name}.`);
  }
  return {
    files: {
      [`${CHIPS}/${stem}.ts`]: description,
      [`${CHIPS}/index.ts`]: `${repository.read(`${CHIPS}/index.ts`, 'utf8')}export * from './${stem}.js';\n`,
      [`.changeset/add-${stem}.md`]: changeset(['@zynqsim/flash-models'], `Add the ${name}.`),
    },
    next: [
      `Fill in ${CHIPS}/${stem}.ts from the data sheet, and run \`npm run generate\` again.`,
      `Test it: npx vitest run packages/flash-models -t ${name}`,
    ],
  };
}
