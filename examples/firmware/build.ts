// npm run firmware [folder...]: rebuilds the committed ELFs.
import { statSync } from 'node:fs';
import { join, relative } from 'node:path';
import { firmwareFolders, firmwareRoot, Toolchain } from './toolchain.js';

const named = process.argv.slice(2).map((folder) => folder.replace(/^(\.\/)?examples\/firmware\//, ''));
const toolchain = new Toolchain();
try {
  for (const folder of named.length > 0 ? named : firmwareFolders()) {
    for (const elf of await toolchain.buildFolder(join(firmwareRoot, folder))) {
      console.log(`${relative(firmwareRoot, elf)}  ${statSync(elf).size} bytes`);
    }
  }
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
} finally {
  toolchain.dispose();
}
