import { describe, expect, it } from 'vitest';
import { makeSystem, UNLOCK } from '../../test/system.js';
import { slcrRegisters } from './registers.js';

const { PLL_CTRL, PLL_STATUS, UART_CLK_CTRL, APER_CLK_CTRL, FPGA_CLK_CTRL, FPGA_THR_CNT, REBOOT_STATUS } =
  slcrRegisters;
const IO = 2;

function unlocked(slcr = {}) {
  const system = makeSystem({ slcr });
  system.bench.write(...UNLOCK);
  return system;
}

const megahertz = (...outputs) => outputs.map(({ hz }) => Math.round(hz / 1e3) / 1e3);

describe('the SLCR lock', () => {
  it('drops writes and says so, until the key is written', () => {
    const { bench, slcrClient } = makeSystem();
    slcrClient.write(UART_CLK_CTRL, 0x1403);
    expect(slcrClient.read(UART_CLK_CTRL)).toBe(0x3f03);
    expect(bench.diagnostics.codes).toEqual(['slcr-locked']);
    bench.write(...UNLOCK);
    slcrClient.write(UART_CLK_CTRL, 0x1403);
    expect([slcrClient.read(UART_CLK_CTRL), bench.read(0xf800000c)]).toEqual([0x1403, 0]);
    bench.write(0xf8000004, 0x767b);
    expect(bench.read(0xf800000c)).toBe(1);
  });
});

describe('the clocks', () => {
  it('start at 26 times the input, divided by the reset values', () => {
    const { slcr } = makeSystem();
    expect(megahertz(slcr.cpuClock, slcr.cpuHalfClock, slcr.cpu1xClock, slcr.qspiClock)).toEqual([
      216.667, 108.333, 36.111, 21.667,
    ]);
  });

  it('follow a PLL through bypass, reset and lock, in the order of ps7_init', () => {
    const { bench, slcr, slcrClient } = unlocked();
    slcrClient.write(UART_CLK_CTRL, { DIVISOR: 20, CLKACT1: 1 });
    slcrClient.modify(PLL_CTRL, { PLL_FDIV: 30, PLL_BYPASS_FORCE: 1 }, IO);
    slcrClient.modify(PLL_CTRL, { PLL_RESET: 1 }, IO);
    slcrClient.modify(PLL_CTRL, { PLL_RESET: 0 }, IO);
    expect(slcrClient.read(PLL_STATUS)).toBe(0x3b);
    expect(megahertz(...slcr.uartClock)).toEqual([0, 1.667]);
    slcrClient.waitFor(PLL_STATUS.PLL_LOCK, 7);
    slcrClient.modify(PLL_CTRL, { PLL_BYPASS_FORCE: 0 }, IO);
    expect(slcr.uartClock[1].hz).toBeCloseTo(50e6);
    expect(bench.diagnostics.codes).toEqual([]);
  });

  it('stop the CPU, with a diagnostic, when its PLL is reset without the bypass', () => {
    const { bench, slcr, slcrClient } = unlocked();
    slcrClient.modify(PLL_CTRL, { PLL_RESET: 1 }, 0);
    expect([slcr.cpuClock.hz, bench.diagnostics.codes]).toEqual([0, ['slcr-cpu-clock-stopped']]);
  });

  it('stop behind a closed bus gate, and an FCLK behind its throttle', () => {
    const { slcr, slcrClient } = unlocked();
    slcrClient.write(FPGA_CLK_CTRL, { SRCSEL: 2, DIVISOR0: 13, DIVISOR1: 2 }, 1);
    slcrClient.write(FPGA_THR_CNT, 1, 0);
    slcrClient.modify(APER_CLK_CTRL, { LQSPI_CPU_1XCLKACT: 0 });
    expect(megahertz(slcr.qspiClock, slcr.fclk[0], slcr.fclk[1])).toEqual([0, 0, 33.333]);
  });

  it('reach each unit of a peripheral by its own enable, dividers and reset', () => {
    const { bench, slcr } = unlocked();
    bench.preconfigure();
    bench.write(0xf8000144, 0x00500801);
    bench.write(0xf8000150, 0x1401);
    bench.write(0xf800015c, 0x00200502);
    expect(megahertz(slcr.gemClock[1], ...slcr.sdioClock, ...slcr.canClock, slcr.i2cClock[0])).toEqual([
      25, 50, 0, 0, 100, 111.111,
    ]);
    bench.write(0xf8000214, 0x80);
    bench.write(0xf8000218, 0x10);
    expect([...slcr.gemReset, ...slcr.sdioReset].map(({ value }) => value)).toEqual([0, 1, 1, 0]);
  });

  it("are preconfigured with the ZC702's own dividers from an export's rounded figures", () => {
    const frequencies = {
      cpu: 666666687,
      ddr: 533333374,
      uart: 50e6,
      qspi: 200e6,
      spi: 166666672,
      fclk: [50e6],
    };
    const { bench, slcrClient } = makeSystem({ slcr: { frequencies } });
    bench.preconfigure();
    expect([0, 1, 2].map((pll) => slcrClient.get(PLL_CTRL.PLL_FDIV, pll))).toEqual([40, 32, 30]);
    expect([0x120, 0x124, 0x14c, 0x154, 0x168].map((offset) => bench.read(0xf8000000 + offset))).toEqual([
      0x1f000200, 0x0c200003, 0x501, 0x1403, 0x501,
    ]);
    expect(bench.diagnostics.codes).toEqual([]);
  });

  it.each([
    [
      50e6,
      {
        cpu: 650e6,
        ddr: 525e6,
        uart: 100e6,
        qspi: 200e6,
        spi: 166666672,
        fclk: [100e6, 142857132, 200e6, 0],
      },
    ],
    [
      33333333,
      {
        cpu: 766666687,
        ddr: 533333374,
        uart: 100e6,
        qspi: 200e6,
        spi: 200e6,
        fclk: [150e6, 1e6, 76666667, 25e6],
      },
    ],
  ])('are preconfigured exactly from an input of %i Hz', (inputHz, frequencies) => {
    const { bench, slcr } = makeSystem({ slcr: { inputHz, frequencies } });
    bench.preconfigure();
    const { fclk, ...named } = frequencies;
    const wanted = [...Object.values(named), ...fclk].map((hz) => ({ hz }));
    expect(
      megahertz(
        slcr.cpuClock,
        slcr.ddrClock,
        slcr.uartClock[0],
        slcr.qspiClock,
        slcr.spiClock[1],
        ...slcr.fclk,
      ),
    ).toEqual(megahertz(...wanted));
  });

  it('take the nearest frequency, with a note, when none is exact', () => {
    const { bench, slcr } = makeSystem({ slcr: { frequencies: { cpu: 671e6 }, clockRatio: '4:2:1' } });
    bench.preconfigure();
    expect(megahertz(slcr.cpuClock, slcr.cpu1xClock)).toEqual([666.667, 166.667]);
    expect(bench.diagnostics.codes).toEqual(['slcr-frequency-inexact']);
  });
});

describe('resets', () => {
  const POR = 1 << 22;

  it.each([
    ['software', 19, ({ bench }) => bench.write(0xf8000200, 1)],
    ['the system watchdog', 16, ({ slcr }) => slcr.systemWatchdogReset.pulse()],
    ["CPU0's watchdog", 17, ({ slcr }) => slcr.cpuWatchdogReset[0].pulse()],
    ["CPU1's watchdog", 18, ({ slcr }) => slcr.cpuWatchdogReset[1].pulse()],
    ['the pin', 21, ({ bench }) => bench.reset('system', 'button')],
  ])('by %s pulse resetOut, lock the SLCR and add bit %i to REBOOT_STATUS', (_, bit, cause) => {
    const system = unlocked();
    const levels = [];
    system.slcr.resetOut.onChange((level) => levels.push(level));
    system.slcrClient.modify(REBOOT_STATUS, { REBOOT_STATE: 0x60 });
    cause(system);
    expect(system.slcrClient.read(REBOOT_STATUS)).toBe(0x60000000 | POR | (1 << bit));
    expect([levels, system.bench.read(0xf800000c)]).toEqual([[1, 0], 1]);
    system.bench.powerCycle();
    expect(system.slcrClient.read(REBOOT_STATUS)).toBe(POR);
  });

  it('reach only its own core from a watchdog that RS_AWDT_CTRL confines', () => {
    const { bench, slcr } = unlocked();
    const levels = [];
    slcr.coreReset[1].onChange((level) => levels.push(level));
    bench.write(0xf800024c, 2);
    slcr.cpuWatchdogReset[1].pulse();
    expect([levels, bench.read(0xf800000c)]).toEqual([[1, 0], 0]);
  });

  it('drive the lines of single blocks and cores', () => {
    const { bench, slcr } = unlocked();
    bench.write(0xf8000228, 8);
    bench.write(0xf8000230, 1);
    bench.write(0xf8000244, 0x22);
    const lines = [...slcr.uartReset, slcr.qspiReset, ...slcr.coreReset, ...slcr.coreClockStop];
    expect(lines.map(({ value }) => value)).toEqual([0, 1, 1, 0, 1, 0, 1]);
  });
});

it('shows the straps and the device', () => {
  const { bench } = makeSystem({ slcr: { bootMode: 'sd', device: '7z010' } });
  expect([bench.read(0xf800025c), bench.read(0xf8000530) & 0x0fffffff]).toEqual([5, 0x03722093]);
});
