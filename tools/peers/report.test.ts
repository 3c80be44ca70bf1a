import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { createMachine } from 'zynqsim';
import { recordRun } from '../cli/src/node/run-report.js';
import { repositoryPath, zynqsim } from '../cli/test/command.js';
import { requirePeer } from './src/peer.js';

const folder = mkdtempSync(join(tmpdir(), 'zynqsim-report-'));
const file = join(folder, 'report.html');
const firmware = (path) => repositoryPath(`examples/firmware/${path}`);
let browser = null;

beforeAll(async () => {
  browser = await chromium.launch({
    executablePath: requirePeer('chromium'),
    args: ['--disable-gpu', '--disable-quic'],
  });
});

afterAll(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true, force: true });
});

/** Opens the page, and fails the test if it asks for anything else or throws. */
async function open() {
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
  const trouble = [];
  page.on('request', (request) => request.isNavigationRequest() || trouble.push(request.url()));
  page.on('pageerror', (error) => trouble.push(error.message));
  page.on('console', (message) => message.type() === 'error' && trouble.push(message.text()));
  onTestFinished(async () => {
    await page.close();
    expect(trouble).toEqual([]);
  });
  await page.goto(pathToFileURL(file).href);
  return page;
}

function reportOf(args, cwd) {
  rmSync(file, { force: true });
  zynqsim([...args, '--report', file], { cwd });
  return open();
}

async function range(page) {
  return page.locator('#timeline-range:not(:empty)').textContent();
}

/** The tip under the pointer at a fraction of the timeline's width, on a lane counted as `at` does. */
async function tipAt(page, lane, fraction) {
  const canvas = page.locator('canvas');
  const { width, height } = await canvas.boundingBox();
  await canvas.hover({
    position: { x: 170 + (width - 170) * fraction, y: (lane < 0 ? height + 11 : 35) + 22 * lane },
  });
  return page.locator('#timeline-tip').textContent();
}

describe('the report in Chromium', () => {
  it('of a run zooms, and takes a diagnostic to its moment', async () => {
    const page = await reportOf(['run', firmware('endings/wild-pointer.elf'), '--board', 'zc702']);
    expect(await page.locator('h1').textContent()).toBe('Failed, 1 warningwild-pointer.elf on zc702');
    const whole = await range(page);
    await page.click('#zoom-in');
    expect(await range(page)).not.toBe(whole);
    await page.click('#zoom-all');
    expect(await range(page)).toBe(whole);
    await page.click('#diagnostics a[data-time]');
    expect(await tipAt(page, 0, 0.5)).toContain('[data-abort]');
    expect(await page.locator('#memory-map tr', { hasText: 'uart1.registers' }).textContent()).toContain(
      '0xE0001000',
    );
  });

  it('keeps firmware output and names from the board as text', async () => {
    const markup = '</title></script><img src=x onerror=alert(1)>';
    const board = {
      version: 1,
      extends: 'zc702',
      name: markup,
      instances: {
        custom: { type: 'placeholder', parameters: { ip: markup }, map: { S_AXI: { base: '0x43C00000' } } },
      },
    };
    writeFileSync(join(folder, 'board.json'), JSON.stringify(board));
    const page = await reportOf(
      ['run', firmware('endings/chatter.elf'), '--board', 'board.json', '--max-time', '20ms'],
      folder,
    );
    await range(page);
    expect(await page.locator('img, #console b').count()).toBe(0);
    expect(await page.title()).toContain(markup);
    expect(await page.locator('#console').textContent()).toContain('<b>line</b> 3 </script>');
    expect(await page.locator('#board svg').textContent()).toContain(markup);
    expect(await tipAt(page, -1, 0.5)).toMatch(/<b>line<\/b> \d+ <\/script>/);
  });

  it('with a million events draws no more than its pixels need, and can still show any one of them', async () => {
    const machine = await createMachine('zc702');
    const render = recordRun(machine);
    const { scheduler, probes } = machine.system;
    for (let index = 0; index < 1e6; index++) {
      scheduler.advanceTo(index * 1000);
      probes.block.emit({
        block: 'cdma',
        category: 'dma',
        name: `descriptor ${index}`,
        detail: {},
        duration: 999,
      });
    }
    writeFileSync(file, render('a million events', { ok: true, message: '' }));
    const page = await open();
    await range(page);
    await page.evaluate(() => {
      const { fillRect } = CanvasRenderingContext2D.prototype;
      window.drawn = 0;
      CanvasRenderingContext2D.prototype.fillRect = function (...args) {
        window.drawn++;
        fillRect.apply(this, args);
      };
    });
    await page.click('#zoom-all');
    expect(await page.evaluate(() => window.drawn)).toSatisfy((count) => count > 900 && count < 1500);
    for (let step = 0; step < 18; step++) await page.locator('canvas').press('+');
    expect(await tipAt(page, -1, 0.4)).toMatch(/for 999 ns\ndescriptor 50\d{4}$/);
  });

  it("of a boot maps the flash and the ROM's search", async () => {
    const page = await reportOf(['boot', 'bank-reset.bif', '--board', 'zedboard'], firmware('update'));
    expect(await page.locator('#flash-map svg').textContent()).toMatch(
      /loader\.elf, bank-reset\.elf.*slot 0.*switched to bank 1.*not reached/s,
    );
  });

  it('of a power-cut sweep shows the bricking window and how to replay it', async () => {
    const images = ['--flash', 'old.bif', '--flash', 'golden.bif@0x800000', '--load', 'new.bif@0x2000000'];
    const page = await reportOf(
      ['powercut', 'naive-updater.elf', '--board', 'zc702', ...images, '--expect', 'is running'],
      firmware('update'),
    );
    expect(await page.locator('#power-cut-map rect.bad').count()).toBeGreaterThan(0);
    expect(await page.locator('#bricking-windows').textContent()).toMatch(
      /Bricked by \d+ cuts.*Replay: zynqsim powercut .* --cut \d/s,
    );
  });

  it('of an import draws the design', async () => {
    const page = await reportOf(['import', repositoryPath('examples/boards/dma-loopback.hwh')]);
    expect(
      await page.locator('#board g', { has: page.locator('.placeholder') }).allTextContents(),
    ).toContainEqual(expect.stringContaining('scaler_0'));
    expect(await page.locator('#board .wire.dma').count()).toBe(4);
    expect(await page.locator('#interrupts').textContent()).toContain('axi_dma_0.mm2s_introut');
  });
});
