import { readFileSync } from 'node:fs';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, expect, it } from 'vitest';
import * as onNode from 'zynqsim';
import { repositoryPath } from '../cli/test/command.js';
import { requirePeer } from './src/peer.js';

let browser = null;
let page = null;

beforeAll(async () => {
  const { outputFiles } = await build({
    stdin: { contents: "export * from 'zynqsim/browser';", resolveDir: repositoryPath('tools/peers') },
    bundle: true,
    write: false,
    platform: 'browser',
    globalName: 'zynqsim',
  });
  browser = await chromium.launch({ executablePath: requirePeer('chromium'), args: ['--disable-gpu'] });
  page = await browser.newPage();
  await page.addScriptTag({ content: outputFiles[0].text });
});

afterAll(() => browser?.close());

const bytesOf = (path) => new Uint8Array(readFileSync(repositoryPath(`examples/${path}`)));

/** Runs half way, and the rest from a snapshot. The page runs this same text. */
async function runInTwoParts({ createMachine, saveSnapshot, resumeMachine }, board, elf) {
  const first = await createMachine(board);
  first.loadElf(elf);
  first.advance('20us');
  const machine = await resumeMachine(board, saveSnapshot(first));
  const { reason, message, time } = machine.run();
  return {
    reason,
    message,
    time,
    text: machine.console.text,
    codes: machine.diagnostics.map(({ code }) => code),
  };
}

it.each([
  ['hello/hello.elf', 'zedboard', /Hello/],
  ['hello/hello.elf', 'boards/dma-loopback.hwh', /Hello/],
  ['flash-demo/flash-demo.elf', 'zc702', /\w/],
  ['endings/wild-pointer.elf', 'zc702', /data-abort/],
])('Chromium runs %s on %s exactly as Node does', async (firmware, board, shown) => {
  const elf = bytesOf(`firmware/${firmware}`);
  const isFile = board.includes('.');
  const expected = await runInTwoParts(onNode, isFile ? repositoryPath(`examples/${board}`) : board, elf);
  const run = await page.evaluateHandle(`(${runInTwoParts})`);
  const found = await page.evaluate(
    ([run, ...inputs]) => run(globalThis.zynqsim, ...inputs),
    [run, isFile ? bytesOf(board) : board, elf],
  );
  expect(found).toEqual(expected);
  expect(found.text + found.codes).toMatch(shown);
});

it('Chromium boots a flash image on a board file that extends an export', async () => {
  const board = { version: 1, extends: '../hardware/design.hwh' };
  const { bytes } = onNode.buildBif(repositoryPath('examples/firmware/update/old.bif'));
  const entries = [
    ['./boards/board.json', new TextEncoder().encode(JSON.stringify(board))],
    ['./hardware/design.hwh', bytesOf('boards/dma-loopback.hwh')],
    ['./BOOT.bin', bytes],
  ];
  const text = await page.evaluate(async (entries) => {
    const options = { files: new Map(entries), chip: 'N25Q128', flash: 'BOOT.bin', bootMode: 'qspi' };
    const machine = await globalThis.zynqsim.createMachine('boards/board.json', options);
    machine.waitFor('is running');
    return machine.console.text;
  }, entries);
  expect(text).toContain('application 1 is running');
});
