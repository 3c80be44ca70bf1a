import { copyFileSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { repositoryPath, scratchFolder, zynqsim } from '../../../test/command.js';

const EXAMPLE = repositoryPath('examples/boards/dma-loopback.hwh');
const HELLO = repositoryPath('examples/firmware/hello/hello.elf');

/** A scratch folder with the example in it as design.hwh, changed by one replacement. */
function withDesign(from: string, to: string) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'design.hwh'), readFileSync(EXAMPLE, 'utf8').replace(from, to));
  return cwd;
}

describe('import', () => {
  it('writes a board that runs, and prints what it found', () => {
    const cwd = scratchFolder();
    const { status, stdout, stderr } = zynqsim(['import', EXAMPLE, '-o', 'board.json'], { cwd });
    expect([status, stderr]).toEqual([0, '']);
    expect(stdout).toMatch(/0x43C00000-0x43C0FFFF +scaler_0.S_AXI +placeholder/);
    expect(stdout).toMatch(/GIC 65 +axi_gpio_0.ip2intc_irpt/);
    expect(stdout).toContain('axi_dma_0.M_AXIS_MM2S -> fifo -> axi_dma_0.S_AXIS_S2MM');
    expect(readFileSync(join(cwd, 'board.json'), 'utf8')).toContain(
      '"S_AXI": { "base": "0x41200000", "size": "0x10000" }',
    );
    expect(
      zynqsim(['run', HELLO, '--board', 'board.json', '--expect', 'Hello', '--strict'], { cwd }).status,
    ).toBe(0);
  });

  it('without -o keeps standard output for the board, and with --json for one object', () => {
    const cwd = withDesign('SIGNAME="axi_dma_1_s2mm_introut"', '');
    const plain = zynqsim(['import', 'design.hwh'], { cwd });
    const json = zynqsim(['import', 'design.hwh', '--json', '--strict'], { cwd });
    expect([plain.status, json.status]).toEqual([0, 1]);
    expect(plain.stderr).toContain('warning [dma-interrupt-open]: axi_dma_1.s2mm_introut');
    expect(JSON.parse(json.stdout)).toMatchObject({
      version: 1,
      board: JSON.parse(plain.stdout),
      warnings: [{ code: 'dma-interrupt-open' }],
    });
  });

  it('writes nothing for a damaged export, and never overwrites its input', () => {
    const cwd = withDesign('</MODULES>', '');
    expect(zynqsim(['import', 'design.hwh', '-o', 'board.json'], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/^error: design.hwh: line \d+: the XML is damaged/),
    });
    expect(existsSync(join(cwd, 'board.json'))).toBe(false);
    copyFileSync(EXAMPLE, join(cwd, 'good.hwh'));
    expect(zynqsim(['import', 'good.hwh', '-o', './good.hwh'], { cwd }).status).toBe(2);
    expect(readFileSync(join(cwd, 'good.hwh'))).toEqual(readFileSync(EXAMPLE));
  });
});

describe('xparameters', () => {
  it('says where a header is stale', () => {
    const cwd = withDesign(
      'BASEVALUE="0x41200000" HIGHVALUE="0x4120FFFF"',
      'BASEVALUE="0x41210000" HIGHVALUE="0x4121FFFF"',
    );
    expect(zynqsim(['xparameters', EXAMPLE, '--dialect', 'sdt', '-o', 'x.h'], { cwd }).status).toBe(0);
    expect(zynqsim(['xparameters', EXAMPLE, '--check', 'x.h'], { cwd })).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('up to date'),
    });
    const { status, stdout } = zynqsim(['xparameters', 'design.hwh', '--check', 'x.h'], { cwd });
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /^x.h:\d+: XPAR_AXI_GPIO_0_BASEADDR is 0x41200000, but the design gives 0x41210000\./,
    );
  });

  it('refuses a board that does not compose', () => {
    const cwd = scratchFolder();
    writeFileSync(
      join(cwd, 'board.json'),
      '{ "version": 1, "extends": "zynq7000", "instances": { "a": { "type": "axi_gpi" } } }',
    );
    expect(zynqsim(['xparameters', 'board.json'], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('Did you mean "axi_gpio"'),
    });
  });
});
