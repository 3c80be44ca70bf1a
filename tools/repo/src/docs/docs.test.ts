// Runs the examples in every Markdown file. CONTRIBUTING.md says how to mark them.
import { exec, execFile } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { describe, it } from 'vitest';
import { filesIn, publishedPackages, ROOT, readText } from '../workspace.js';
import { fencesOf, firstMissing, programsOf, stepsOf } from './fences.js';

/** An empty project in which every package is installed, with our examples and the page's own files. */
function project(fences, onTestFinished) {
  const folder = mkdtempSync(join(tmpdir(), 'zynqsim-docs-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  symlinkSync(join(ROOT, 'examples'), join(folder, 'examples'));
  mkdirSync(join(folder, 'node_modules/@zynqsim'), { recursive: true });
  for (const each of publishedPackages())
    symlinkSync(join(ROOT, each.folder), join(folder, 'node_modules', each.manifest.name));
  mkdirSync(join(folder, '.bin'));
  symlinkSync(join(ROOT, 'tools/cli/bin/zynqsim.js'), join(folder, '.bin/zynqsim'));
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  for (const { attributes, text } of fences) {
    if (!attributes.file) continue;
    mkdirSync(dirname(join(folder, attributes.file)), { recursive: true });
    writeFileSync(join(folder, attributes.file), text);
  }
  return folder;
}

function shell(command, cwd) {
  const env = { ...process.env, PATH: [join(cwd, '.bin'), process.env.PATH].join(delimiter) };
  return new Promise((resolve) => {
    exec(`{ ${command}\n} 2>&1`, { cwd, env, maxBuffer: 2 ** 26 }, (error, output) =>
      resolve({ failed: error !== null, output }),
    ).stdin.end();
  });
}

function anchorsOf(markdown) {
  return [...markdown.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );
}

const pages = filesIn('.').filter((file) => file.endsWith('.md') && !file.startsWith('.changeset'));

describe.concurrent.for(pages)('%s', (page) => {
  const markdown = readText(page);
  const fences = fencesOf(markdown);

  it('links only to what exists', ({ expect }) => {
    const links = [...markdown.replace(/```.*?```/gs, '').matchAll(/\]\((?!https?:)([^)\s]+)\)/g)].map(
      ([, link]) => link,
    );
    const broken = links.filter((link) => {
      const [path, anchor] = link.split('#');
      const target = path ? join(dirname(page), path) : page;
      return !existsSync(join(ROOT, target)) || (anchor && !anchorsOf(readText(target)).includes(anchor));
    });
    expect(broken).toEqual([]);
  });

  it.for(programsOf(fences))(
    'has a program on line $line that prints what is shown',
    async ({ source, output }, { expect, onTestFinished }) => {
      const cwd = project(fences, onTestFinished);
      writeFileSync(join(cwd, 'example.js'), source);
      const { stdout } = await promisify(execFile)(process.execPath, ['example.js'], { cwd });
      expect(stdout.replaceAll('\r', '').trimEnd()).toBe(output?.trimEnd());
    },
  );

  it.for(fences.filter(({ attributes }) => attributes.from))(
    'quotes $attributes.from as it is',
    ({ attributes, text }, { expect }) => {
      expect(readText(attributes.from)).toContain(text);
    },
  );

  const sessions = fences.filter(({ language }) => language === 'console');
  if (sessions.length === 0) return;
  it('has commands that print what is shown', async ({ expect, onTestFinished }) => {
    const cwd = project(fences, onTestFinished);
    for (const session of sessions) {
      const steps = stepsOf(session);
      for (const step of steps) {
        const { failed, output } = await shell(step.command, cwd);
        const context = `line ${session.line}: ${step.command}\n${output.slice(-3000)}`;
        expect(failed, context).toBe('fails' in session.attributes && step === steps.at(-1));
        expect(firstMissing(step.shown, output), context).toBeUndefined();
      }
    }
  });
});

it.for(publishedPackages())('$manifest.name has a README with an example', ({ folder }, { expect }) => {
  expect(programsOf(fencesOf(readText(`${folder}/README.md`))).length).toBeGreaterThan(0);
});
