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
import { type Divider, PERIPHERALS } from './peripherals.js';
import { slcrRegisters } from './registers.js';

const { PLL_CTRL, PLL_STATUS, ARM_CLK_CTRL, DDR_CLK_CTRL, APER_CLK_CTRL, CLK_621_TRUE } = slcrRegisters;
const { PCAP_CLK_CTRL, FPGA_CLK_CTRL, FPGA_THR_CNT } = slcrRegisters;

const PLLS: readonly number[] = [ARM_PLL, DDR_PLL, IO_PLL];
/** By SRCSEL. */
const CPU_SOURCES: readonly number[] = [ARM_PLL, ARM_PLL, DDR_PLL, IO_PLL];
const PERIPHERAL_SOURCES: readonly number[] = [IO_PLL, IO_PLL, ARM_PLL, DDR_PLL];
/** The data sheet's longest. */
const LOCK_TIME = 60 * MICROSECOND;
const PCAP_HZ = 200e6;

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
    const references = PERIPHERALS.flatMap(([, { clock }]) => (typeof clock === 'string' ? [] : [clock]));
    const dividers = [...references, ARM_CLK_CTRL, DDR_CLK_CTRL, PCAP_CLK_CTRL, FPGA_CLK_CTRL];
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
    const busClocks = {
      CPU_1x: cpu1x * bank.get(ARM_CLK_CTRL.CPU_1XCLKACT),
      CPU_2x: 2 * cpu1x * bank.get(ARM_CLK_CTRL.CPU_2XCLKACT),
    };
    ports.cpu1xClock.set(busClocks.CPU_1x);
    ports.ddrClock.set(
      this.divided(DDR_PLL, bank.get(DDR_CLK_CTRL.DDR_3XCLK_DIVISOR)) * bank.get(DDR_CLK_CTRL.DDR_3XCLKACT),
    );
    ports.pcapClock.set(this.reference(PCAP_CLK_CTRL, 0));
    for (const [name, { gates, clock }] of PERIPHERALS) {
      for (const [unit, output] of [ports[`${name}Clock`]].flat().entries()) {
        const hz = typeof clock === 'string' ? busClocks[clock] : this.reference(clock, unit);
        output.set(hz * bank.get(gates[unit]));
      }
    }
    ports.fclk.forEach((output, index) => {
      const first = this.divided(
        PERIPHERAL_SOURCES[bank.get(FPGA_CLK_CTRL.SRCSEL, index)],
        bank.get(FPGA_CLK_CTRL.DIVISOR0, index),
      );
      output.set(
        bank.isSet(FPGA_THR_CNT.LAST_CNT, index) ? 0 : first / (bank.get(FPGA_CLK_CTRL.DIVISOR1, index) || 1),
      );
    });
    // The bus gates follow the clocks.
    this.context.probes.remap.emit();
  }

  /** Programs the PLLs and dividers for the board's frequencies, as ps7_init does. */
  preconfigure(): void {
    const { bank } = this;
    const { frequencies, clockRatio } = this.context.config;
    const references = PERIPHERALS.flatMap(([name, { clock, gates }]) => {
      const hz: unknown = (frequencies as Record<string, unknown>)[name];
      return typeof clock === 'string' || typeof hz !== 'number'
        ? []
        : [{ name, hz, register: clock, units: gates.length }];
    });
    const fabric = frequencies.fclk.slice(0, 4).map((hz, index) => ({ hz, index }));
    const running = fabric.filter(({ hz }) => hz > 0);
    const plan = planClocks(this.inputHz, frequencies.cpu, frequencies.ddr, [
      ...references.map(({ hz, register }) => ({ hz, twoDividers: register.DIVISOR1 !== undefined })),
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
    references.forEach(({ name, hz, register, units }, position) => {
      const made = plan.peripherals[position];
      const { count } = register.info;
      const value =
        (2 ** (units / count) - 1) |
        register.DIVISOR.encode(made.divisor) |
        (register.DIVISOR1?.encode(made.secondDivisor) ?? 0) |
        register.SRCSEL.encode(PERIPHERAL_SOURCES.indexOf(made.pll));
      for (let index = 0; index < count; index++) bank.store(register, value, index);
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

  private reference(register: Divider, unit: number): number {
    const [index, enable] = register.info.count > 1 ? [unit, 0] : [0, unit];
    const value = this.bank.value(register, index);
    const first = this.divided(PERIPHERAL_SOURCES[register.SRCSEL.of(value)], register.DIVISOR.of(value));
    return (((value >>> enable) & 1) * first) / (register.DIVISOR1?.of(value) || 1);
  }
}
