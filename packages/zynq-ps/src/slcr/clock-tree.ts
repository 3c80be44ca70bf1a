import { type Alarm, encodeFields, formatFrequency, MICROSECOND } from '@zynqsim/core-bus';
import {
  ARM_PLL,
  DDR_PLL,
  type Division,
  exactInput,
  IO_PLL,
  LARGEST_DIVISOR,
  mismatch,
  planClocks,
} from './clock-plan.js';
import type { SlcrBank, SlcrContext } from './config.js';
import { slcrDiagnostics } from './diagnostics.js';
import { slcrRegisters } from './registers.js';

const { PLL_CTRL, PLL_STATUS, ARM_CLK_CTRL, DDR_CLK_CTRL, APER_CLK_CTRL, CLK_621_TRUE } = slcrRegisters;
const { LQSPI_CLK_CTRL, UART_CLK_CTRL, SPI_CLK_CTRL, PCAP_CLK_CTRL, FPGA_CLK_CTRL, FPGA_THR_CNT } =
  slcrRegisters;

const PLLS: readonly number[] = [ARM_PLL, DDR_PLL, IO_PLL];
/** By SRCSEL. */
const CPU_SOURCES: readonly number[] = [ARM_PLL, ARM_PLL, DDR_PLL, IO_PLL];
const PERIPHERAL_SOURCES: readonly number[] = [IO_PLL, IO_PLL, ARM_PLL, DDR_PLL];
/** The data sheet's longest. */
const LOCK_TIME = 60 * MICROSECOND;
const PCAP_HZ = 200e6;

type ReferenceClock =
  typeof LQSPI_CLK_CTRL | typeof UART_CLK_CTRL | typeof SPI_CLK_CTRL | typeof PCAP_CLK_CTRL;

/** The three PLLs and the dividers and gates behind them (UG585 chapter 25). */
export class ClockTree {
  private readonly inputHz: number;
  private readonly locking: readonly Alarm[];

  constructor(
    private readonly context: SlcrContext,
    private readonly bank: SlcrBank,
  ) {
    this.inputHz = exactInput(context.config.inputHz);
    this.locking = PLLS.map((pll) => context.alarm(`pll${pll}`, () => this.drive()));
    bank.onWrite(PLL_CTRL, (_, previous, pll) => {
      if (this.isOff(bank.value(PLL_CTRL, pll))) this.locking[pll].cancel();
      else if (this.isOff(previous)) this.locking[pll].after(LOCK_TIME);
      this.drive();
    });
    bank.compute(PLL_STATUS, () => {
      const mask = (test: (pll: number) => boolean): number =>
        PLLS.reduce((bits, pll) => bits | (Number(test(pll)) << pll), 0);
      const locked = mask((pll) => this.isLocked(pll));
      return encodeFields(PLL_STATUS, {
        PLL_LOCK: locked,
        PLL_STABLE: locked | mask((pll) => this.isBypassed(pll)),
      });
    });
    const dividers = [
      ARM_CLK_CTRL,
      DDR_CLK_CTRL,
      LQSPI_CLK_CTRL,
      UART_CLK_CTRL,
      SPI_CLK_CTRL,
      PCAP_CLK_CTRL,
      FPGA_CLK_CTRL,
    ];
    for (const register of [...dividers, APER_CLK_CTRL, FPGA_THR_CNT, CLK_621_TRUE])
      bank.onWrite(register, () => this.drive());
  }

  /** Sets every clock output from the registers. */
  drive(): void {
    const { bank } = this;
    const { ports } = this.context;
    const cpu = this.divided(CPU_SOURCES[bank.get(ARM_CLK_CTRL.SRCSEL)], bank.get(ARM_CLK_CTRL.DIVISOR));
    const core = cpu * bank.get(ARM_CLK_CTRL.CPU_6OR4XCLKACT);
    if (core === 0 && ports.cpuClock.hz !== 0) {
      const cause =
        cpu === 0
          ? "The CPU's PLL is in reset, powered down or not yet locked, and is not bypassed."
          : 'CPU_6OR4XCLKACT was cleared.';
      this.context.report(slcrDiagnostics['slcr-cpu-clock-stopped'], cause);
    }
    ports.cpuClock.set(core);
    ports.cpuHalfClock.set((cpu / 2) * bank.get(ARM_CLK_CTRL.CPU_3OR2XCLKACT));
    const cpu1x = cpu / (bank.isSet(CLK_621_TRUE.CLK_621_TRUE) ? 6 : 4);
    ports.cpu1xClock.set(cpu1x * bank.get(ARM_CLK_CTRL.CPU_1XCLKACT));
    ports.dmacClock.set(
      2 * cpu1x * bank.get(ARM_CLK_CTRL.CPU_2XCLKACT) * bank.get(APER_CLK_CTRL.DMA_CPU_2XCLKACT),
    );
    ports.ddrClock.set(
      this.divided(DDR_PLL, bank.get(DDR_CLK_CTRL.DDR_3XCLK_DIVISOR)) * bank.get(DDR_CLK_CTRL.DDR_3XCLKACT),
    );
    ports.pcapClock.set(this.reference(PCAP_CLK_CTRL, 0, 1));
    ports.qspiClock.set(this.reference(LQSPI_CLK_CTRL, 0, bank.get(APER_CLK_CTRL.LQSPI_CPU_1XCLKACT)));
    ports.uartClock[0].set(this.reference(UART_CLK_CTRL, 0, bank.get(APER_CLK_CTRL.UART0_CPU_1XCLKACT)));
    ports.uartClock[1].set(this.reference(UART_CLK_CTRL, 1, bank.get(APER_CLK_CTRL.UART1_CPU_1XCLKACT)));
    ports.spiClock[0].set(this.reference(SPI_CLK_CTRL, 0, bank.get(APER_CLK_CTRL.SPI0_CPU_1XCLKACT)));
    ports.spiClock[1].set(this.reference(SPI_CLK_CTRL, 1, bank.get(APER_CLK_CTRL.SPI1_CPU_1XCLKACT)));
    ports.fclk.forEach((output, index) => {
      const first = this.divided(
        PERIPHERAL_SOURCES[bank.get(FPGA_CLK_CTRL.SRCSEL, index)],
        bank.get(FPGA_CLK_CTRL.DIVISOR0, index),
      );
      output.set(
        bank.isSet(FPGA_THR_CNT.LAST_CNT, index) ? 0 : first / (bank.get(FPGA_CLK_CTRL.DIVISOR1, index) || 1),
      );
    });
  }

  /** Programs the PLLs and dividers for the board's frequencies, as ps7_init does. */
  preconfigure(): void {
    const { bank } = this;
    const { frequencies, clockRatio } = this.context.config;
    const references = [
      { name: 'uart', hz: frequencies.uart, register: UART_CLK_CTRL, gates: 3 },
      { name: 'qspi', hz: frequencies.qspi, register: LQSPI_CLK_CTRL, gates: 1 },
      { name: 'spi', hz: frequencies.spi, register: SPI_CLK_CTRL, gates: 3 },
    ];
    const fabric = frequencies.fclk.slice(0, 4).map((hz, index) => ({ hz, index }));
    const running = fabric.filter(({ hz }) => hz > 0);
    const plan = planClocks(this.inputHz, frequencies.cpu, frequencies.ddr, [
      ...references.map(({ hz }) => ({ hz, twoDividers: false })),
      ...running.map(({ hz }) => ({ hz, twoDividers: true })),
    ]);
    for (const pll of PLLS) {
      bank.store(
        PLL_CTRL,
        encodeFields(PLL_CTRL, { PLL_FDIV: plan.multipliers[pll], PLL_BYPASS_QUAL: 1 }),
        pll,
      );
      this.locking[pll].cancel();
    }
    bank.store(
      ARM_CLK_CTRL,
      encodeFields(ARM_CLK_CTRL, { DIVISOR: plan.cpu.divisor }, ARM_CLK_CTRL.info.reset),
    );
    bank.set(DDR_CLK_CTRL.DDR_3XCLK_DIVISOR, plan.ddr.divisor);
    bank.set(DDR_CLK_CTRL.DDR_2XCLK_DIVISOR, Math.min(LARGEST_DIVISOR, plan.ddr.divisor * 1.5));
    bank.set(CLK_621_TRUE.CLK_621_TRUE, clockRatio === '6:2:1');
    bank.store(APER_CLK_CTRL, APER_CLK_CTRL.info.reset);
    bank.set(PCAP_CLK_CTRL.DIVISOR, Math.ceil((plan.multipliers[IO_PLL] * this.inputHz - 1) / PCAP_HZ));
    this.checkMade('cpu', frequencies.cpu, plan.cpu);
    this.checkMade('ddr', frequencies.ddr, plan.ddr);
    references.forEach(({ name, hz, register, gates }, position) => {
      const made = plan.peripherals[position];
      bank.store(
        register,
        gates |
          register.DIVISOR.encode(made.divisor) |
          register.SRCSEL.encode(PERIPHERAL_SOURCES.indexOf(made.pll)),
      );
      this.checkMade(name, hz, made);
    });
    for (const { hz, index } of fabric) bank.set(FPGA_THR_CNT.LAST_CNT, hz === 0, index);
    running.forEach(({ hz, index }, position) => {
      const made = plan.peripherals[references.length + position];
      const fields = {
        SRCSEL: PERIPHERAL_SOURCES.indexOf(made.pll),
        DIVISOR0: made.divisor,
        DIVISOR1: made.secondDivisor,
      };
      bank.store(FPGA_CLK_CTRL, encodeFields(FPGA_CLK_CTRL, fields), index);
      this.checkMade(`fclk[${index}]`, hz, made);
    });
    this.drive();
  }

  private checkMade(name: string, wanted: number, { hz }: Division): void {
    if (mismatch(hz, wanted) === 0) return;
    this.context.report(
      slcrDiagnostics['slcr-frequency-inexact'],
      `The ${name} clock is ${formatFrequency(hz)}, the nearest to ${formatFrequency(wanted)} from a ${formatFrequency(this.inputHz)} input.`,
      { key: name },
    );
  }

  private isOff(control: number): boolean {
    return (control & (PLL_CTRL.PLL_RESET.mask | PLL_CTRL.PLL_PWRDWN.mask)) !== 0;
  }

  private isLocked(pll: number): boolean {
    return !this.isOff(this.bank.value(PLL_CTRL, pll)) && !this.locking[pll].armed;
  }

  private isBypassed(pll: number): boolean {
    return this.bank.isSet(PLL_CTRL.PLL_BYPASS_FORCE, pll);
  }

  /** A divisor of 0 divides by 1. */
  private divided(pll: number, divisor: number): number {
    if (this.isBypassed(pll)) return this.inputHz / (divisor || 1);
    return this.isLocked(pll) ? (this.inputHz * this.bank.get(PLL_CTRL.PLL_FDIV, pll)) / (divisor || 1) : 0;
  }

  private reference(register: ReferenceClock, gate: number, busClockOn: number): number {
    const { bank } = this;
    const on = (bank.value(register) >>> gate) & busClockOn;
    return on * this.divided(PERIPHERAL_SOURCES[bank.get(register.SRCSEL)], bank.get(register.DIVISOR));
  }
}
