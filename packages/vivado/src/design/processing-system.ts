import { InputError } from '@zynqsim/core-bus';
import { baseOf } from '../drivers/ps-driver.js';
import { QSPI_MODES } from '../drivers/xqspips.js';
import { type AddressRange, type Design, type Module, numberOf, type Pin } from './design.js';
import {
  hasSlowRatio,
  megahertz,
  type PeripheralFacts,
  peripheralsOf,
  peripheralsOf2014,
} from './peripherals.js';

export type QspiWiring = (typeof QSPI_MODES)[number];

/** In Hz. One that the design does not use is left out. */
export interface PsClocks {
  readonly cpu?: number;
  readonly ddr?: number;
  readonly uart?: number;
  readonly qspi?: number;
  readonly spi?: number;
  readonly fclk: readonly (number | undefined)[];
}

/** The PS's settings, the same for the single module of 2015 onward and the many of 2014. */
export interface ProcessingSystem {
  /** Every module that is part of the PS. */
  readonly modules: ReadonlySet<Module>;
  /** What the CPU can address in the PL. */
  readonly ranges: readonly AddressRange[];
  /** The module that has IRQ_F2P and the cores' private interrupt inputs. */
  readonly fabricInputs: Module | undefined;
  readonly reversesInterrupts: boolean;
  readonly fabricClocks: readonly (Pin | undefined)[];
  readonly inputHz: number | undefined;
  readonly ioPllHz: number | undefined;
  /** Whether the CPU clocks are in the ratio 4:2:1, and not 6:2:1. */
  readonly slowRatio: boolean;
  /** The rate that ps7_init gives each UART. */
  readonly bauds: ReadonlyMap<string, number | undefined>;
  readonly clocks: PsClocks;
  /** The first and last address that the BSP gives to DDR. */
  readonly ddr: { readonly base: number; readonly high: number } | undefined;
  readonly qspi: QspiWiring;
  /** The enabled peripherals, by their names in the preset. */
  readonly peripherals: ReadonlyMap<string, PeripheralFacts>;
  /** The enabled UARTs, the likeliest console first. */
  readonly uarts: readonly string[];
}

const FABRIC_CLOCKS = [0, 1, 2, 3];

function ddrOf(base: number | undefined, high: number | undefined): ProcessingSystem['ddr'] {
  if (high === undefined) return undefined;
  return { base: base ?? baseOf('ddr', 'memory'), high };
}

function fromOneModule(ps: Module): ProcessingSystem {
  const on = (parameter: string): boolean => numberOf(ps, `PCW_${parameter}`) === 1;
  const peripherals = peripheralsOf(ps);
  const clockOf = (name: string, ...users: string[]): number | undefined =>
    users.some((user) => peripherals.has(user)) ? megahertz(ps, name) : undefined;
  const hasDdr = (numberOf(ps, 'PCW_UIPARAM_DDR_ENABLE') ?? numberOf(ps, 'PCW_EN_DDR')) !== 0;
  const ddrMhz = numberOf(ps, 'PCW_UIPARAM_ACT_DDR_FREQ_MHZ') ?? numberOf(ps, 'PCW_UIPARAM_DDR_FREQ_MHZ');
  const fabricClocks = FABRIC_CLOCKS.map((index) => ps.pins.get(`fclk_clk${index}`));
  const onMio = (uart: string): number => Number(!on(`EN_EMIO_${uart.toUpperCase()}`));
  return {
    modules: new Set([ps]),
    ranges: ps.ranges,
    fabricInputs: ps,
    reversesInterrupts:
      (ps.parameters.get('C_IRQ_F2P_MODE') ?? ps.parameters.get('PCW_IRQ_F2P_MODE')) === 'REVERSE',
    fabricClocks,
    inputHz: megahertz(ps, 'CRYSTAL'),
    ioPllHz: (numberOf(ps, 'PCW_IO_IO_PLL_FREQMHZ') ?? 0) * 1e6 || undefined,
    slowRatio: hasSlowRatio(ps),
    bauds: new Map([0, 1].map((unit) => [`uart${unit}`, numberOf(ps, `PCW_UART${unit}_BAUD_RATE`)])),
    clocks: {
      cpu: megahertz(ps, 'APU'),
      ddr: hasDdr && ddrMhz ? Math.round(ddrMhz * 1e6) : undefined,
      uart: clockOf('UART', 'uart0', 'uart1'),
      qspi: clockOf('QSPI', 'qspi'),
      spi: clockOf('SPI', 'spi0', 'spi1'),
      fclk: fabricClocks.map((pin, index) => pin && (numberOf(ps, `PCW_CLK${index}_FREQ`) ?? pin.hz)),
    },
    ddr: hasDdr
      ? ddrOf(numberOf(ps, 'PCW_DDR_RAM_BASEADDR'), numberOf(ps, 'PCW_DDR_RAM_HIGHADDR') ?? 0x1fff_ffff)
      : undefined,
    qspi: on('QSPI_GRP_IO1_ENABLE') ? 'parallel' : on('QSPI_GRP_SS1_ENABLE') ? 'stacked' : 'single',
    peripherals,
    uarts: ['uart0', 'uart1'].filter((uart) => peripherals.has(uart)).sort((a, b) => onMio(b) - onMio(a)),
  };
}

function fromManyModules(modules: readonly Module[], cpu: Module): ProcessingSystem {
  const ofType = (type: string): Module | undefined =>
    modules.find((module) => module.type === `ps7_${type}`);
  const names = new Set(modules.map(({ name }) => name));
  const [gic, ddr, qspi, clocks] = ['scugic', 'ddr', 'qspi', 'clockc'].map(ofType);
  const fabricClocks = FABRIC_CLOCKS.map((index) => clocks?.pins.get(`fclk${index}`));
  const peripherals = peripheralsOf2014(modules);
  return {
    modules: new Set(modules),
    ranges: cpu.ranges.filter(({ target }) => !names.has(target)),
    fabricInputs: gic,
    reversesInterrupts: gic?.parameters.get('C_IRQ_F2P_MODE') === 'REVERSE',
    fabricClocks,
    inputHz: undefined,
    ioPllHz: undefined,
    slowRatio:
      Math.round((numberOf(cpu, 'C_CPU_CLK_FREQ_HZ') ?? 0) / (numberOf(cpu, 'C_CPU_1X_CLK_FREQ_HZ') ?? 1)) ===
      4,
    bauds: new Map(),
    clocks: {
      cpu: numberOf(cpu, 'C_CPU_CLK_FREQ_HZ'),
      ddr: ddr?.pins.get('s_axi_aclk')?.hz,
      uart: numberOf(ofType('uart'), 'C_UART_CLK_FREQ_HZ'),
      qspi: numberOf(qspi, 'C_QSPI_CLK_FREQ_HZ'),
      spi: numberOf(ofType('spi'), 'C_SPI_CLK_FREQ_HZ'),
      fclk: fabricClocks.map((pin) => pin?.hz),
    },
    ddr: ddrOf(numberOf(ddr, 'C_S_AXI_BASEADDR'), numberOf(ddr, 'C_S_AXI_HIGHADDR')),
    qspi: QSPI_MODES[numberOf(qspi, 'C_QSPI_MODE') ?? 0] ?? 'single',
    peripherals,
    uarts: ['uart0', 'uart1'].filter((uart) => peripherals.has(uart)),
  };
}

function whyNotZynq({ architecture, device, modules }: Design): string {
  const has = (pattern: RegExp): boolean => modules.some(({ type }) => pattern.test(type));
  const part = device ? ` (${device})` : '';
  const only = 'Only Zynq-7000 designs can be simulated.';
  if (architecture.startsWith('zynquplus') || has(/^zynq_ultra_ps_e$/))
    return `this is a Zynq UltraScale+ (ZynqMP) design${part}. ${only}`;
  if (architecture.startsWith('versal')) return `this is a Versal design${part}. ${only}`;
  const processor = has(/^microblaze/) ? 'a MicroBlaze design' : 'a design without a processor';
  if (architecture && !/^[aq]?zynq$/.test(architecture))
    return `this is ${processor} for ${architecture}${part}. ${only}`;
  return `this is ${processor}: it has no ZYNQ7 Processing System block. If the file is the .hwh of a SmartConnect, an ILA or a sub-design, give the top one or the whole .xsa.`;
}

/** Finds the PS, or says what kind of design this is instead. */
export function processingSystemOf(design: Design): ProcessingSystem {
  const parts = design.modules.filter(({ type, path }) => type.startsWith('ps7_') && path === undefined);
  const cpu = parts.find(({ type }) => type === 'ps7_cortexa9');
  const whole = design.modules.find(({ type }) => type === 'processing_system7');
  if (whole) return fromOneModule(whole);
  if (cpu) return fromManyModules(parts, cpu);
  throw new InputError(whyNotZynq(design));
}
