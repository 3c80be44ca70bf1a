// `npm run generate`
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../workspace.js';
import { BLOCK_PAGES, generatedFiles } from './pages.js';

const files: Map<string, string> = await generatedFiles();
rmSync(join(ROOT, BLOCK_PAGES), { recursive: true, force: true });
mkdirSync(join(ROOT, BLOCK_PAGES), { recursive: true });
for (const [path, text] of files) writeFileSync(join(ROOT, path), text);
