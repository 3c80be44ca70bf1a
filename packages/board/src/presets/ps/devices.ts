import { gatesBefore, type PsDevice, servedBy } from './device.js';

/** The ports `irq[0]`, `irq[1]` and so on. */
function lines(...ids: number[]): Record<string, number> {
  return Object.fromEntries(ids.map((id, index) => [`irq[${index}]`, id]));
}

/** Wires for both cores, from `port[n]` to `far[n]`. */
function perCore(port: string, far: string): Record<string, string> {
  return { [`${port}[0]`]: `${far}[0]`, [`${port}[1]`]: `${far}[1]` };
}

/** Two controllers of one kind, as `name0` and `name1`. `slcr` is their row in the SLCR's table, if they have one. */
function pair(
  name: string,
  { slcr, ...shared }: Omit<PsDevice, 'name'> & { readonly slcr?: string },
  ...units: (readonly [address: number, interrupts: PsDevice['interrupts']])[]
): PsDevice[] {
  return units.map(([address, interrupts], unit) => ({
    name: `${name}${unit}`,
    ...shared,
    ...(slcr && servedBy(slcr, unit)),
    address,
    interrupts,
  }));
}

const MPCORE_TIMER = { clock: 'cpuHalfClock', reset: 'cpuPeripheralReset' } as const;

/** What the vendor's ps7_init sets: the widths of the HP ports and of the trace port, and four CoreSight locks. */
const HP_PORT_WIDTHS = [0, 1, 2, 3].flatMap((port) => [0x00, 0x14].map((offset) => 0x1000 * port + offset));
const TRACE_SETUP = [0x3004, 0x3fb0, 0x9fb0, 0x9_8fb0, 0x9_9fb0];

/** M_AXI_GP0 and M_AXI_GP1. */
const PL_GATE = { plGate: [{ base: '0x40000000', size: '0x80000000' }] };

const BESIDE_SLCR: readonly PsDevice[] = [
  {
    name: 'ddr',
    type: 'ps7_ddr',
    address: { memory: 0x0010_0000, registers: 0xf800_6000 },
    clock: 'ddrClock',
    reset: 'ddrReset',
  },
  {
    name: 'ocm',
    type: 'ps7_ocm',
    address: { low: 0, high: 0xfffc_0000, registers: 0xf800_c000 },
    connect: { mappedHigh: 'slcr.ocmHigh', filtered: 'scu.lowMegabyteFiltered', ddr: 'ddr.low' },
  },
  { name: 'scu', type: 'ps7_scu', address: 0xf8f0_0000 },
  { name: 'l2', type: 'ps7_l2', address: 0xf8f0_2000 },
  {
    name: 'devcfg',
    type: 'ps7_dev_cfg',
    address: 0xf800_7000,
    size: 0x100,
    interrupts: { irq: 40 },
    clock: 'pcapClock',
    connect: { idCode: 'slcr.idCode' },
    gates: PL_GATE,
  },
  { name: 'boot_rom', type: 'boot-rom', connect: { control: 'cpu.control' } },
  { name: 'efuse', type: 'ps7_efuse', address: 0xf800_d000 },
  {
    name: 'cpu',
    type: 'cortex-a9',
    clock: 'cpuClock',
    connect: {
      ...perCore('irq', 'gic.cpuIrq'),
      ...perCore('fiq', 'gic.cpuFiq'),
      ...perCore('coreReset', 'slcr.coreReset'),
      ...perCore('coreClockStop', 'slcr.coreClockStop'),
    },
  },
  {
    name: 'gic',
    type: 'ps7_scugic',
    address: { cpuInterface: 0xf8f0_0100, distributor: 0xf8f0_1000 },
    reset: 'cpuPeripheralReset',
  },
  {
    name: 'global_timer',
    type: 'ps7_globaltimer',
    address: 0xf8f0_0200,
    interrupts: { irq: 27 },
    ...MPCORE_TIMER,
  },
  {
    name: 'private_timer',
    type: 'ps7_scutimer',
    address: 0xf8f0_0600,
    interrupts: { irq: 29 },
    ...MPCORE_TIMER,
    connect: { latches: 'gic.latches' },
  },
  {
    name: 'private_watchdog',
    type: 'ps7_scuwdt',
    address: 0xf8f0_0620,
    interrupts: { irq: 30 },
    ...MPCORE_TIMER,
    connect: { latches: 'gic.latches', ...perCore('resetRequest', 'slcr.cpuWatchdogReset') },
  },
  ...pair('uart', { type: 'ps7_uart', slcr: 'uart' }, [0xe000_0000, { irq: 59 }], [0xe000_1000, { irq: 82 }]),
  {
    name: 'gpio',
    type: 'ps7_gpio',
    address: 0xe000_a000,
    interrupts: { irq: 52 },
    reset: 'gpioReset',
    gate: 'gpioGate',
  },
  ...pair(
    'ttc',
    { type: 'ps7_ttc', clock: 'cpu1xClock' },
    [0xf800_1000, lines(42, 43, 44)],
    [0xf800_2000, lines(69, 70, 71)],
  ),
  {
    name: 'swdt',
    type: 'ps7_wdt',
    address: 0xf800_5000,
    interrupts: { irq: 41 },
    clock: 'cpu1xClock',
    connect: { resetRequest: 'slcr.systemWatchdogReset' },
  },
  {
    name: 'qspi',
    type: 'ps7_qspi',
    address: { registers: 0xe000_d000, linear: 0xfc00_0000 },
    interrupts: { irq: 51 },
    ...servedBy('qspi'),
  },
  ...pair('spi', { type: 'ps7_spi', slcr: 'spi' }, [0xe000_6000, { irq: 58 }], [0xe000_7000, { irq: 81 }]),
  {
    name: 'dmac',
    type: 'ps7_dma',
    address: { secure: 0xf800_3000, nonSecure: 0xf800_4000 },
    interrupts: { abort: 45, ...lines(46, 47, 48, 49, 72, 73, 74, 75) },
    ...servedBy('dmac'),
  },
  ...pair(
    'usb',
    { ip: 'USB controller', slcr: 'usb' },
    [0xe000_2000, { irq: 53 }],
    [0xe000_3000, { irq: 76 }],
  ),
  ...pair(
    'i2c',
    { ip: 'I2C controller', slcr: 'i2c' },
    [0xe000_4000, { irq: 57 }],
    [0xe000_5000, { irq: 80 }],
  ),
  ...pair(
    'can',
    { ip: 'CAN controller', slcr: 'can' },
    [0xe000_8000, { irq: 60 }],
    [0xe000_9000, { irq: 83 }],
  ),
  ...pair(
    'gem',
    { ip: 'Gigabit Ethernet controller', slcr: 'gem' },
    [0xe000_b000, { irq: 54, wakeIrq: 55 }],
    [0xe000_c000, { irq: 77, wakeIrq: 78 }],
  ),
  {
    name: 'smc',
    ip: 'static memory controller',
    address: 0xe000_e000,
    interrupts: { irq: 50 },
    ...servedBy('smc'),
  },
  ...pair(
    'sd',
    { ip: 'SD controller', slcr: 'sdio' },
    [0xe010_0000, { irq: 56 }],
    [0xe010_1000, { irq: 79 }],
  ),
  { name: 'iop_security', ip: 'TrustZone settings of the I/O peripherals', address: 0xe020_0000 },
  {
    name: 'smc_memory',
    ip: 'NAND, NOR or SRAM on the static memory controller',
    address: 0xe100_0000,
    size: 0x500_0000,
  },
  {
    name: 'ps_xadc',
    ip: 'PS-XADC interface',
    address: 0xf800_7100,
    size: 0x100,
    interrupts: { irq: 39 },
    clock: 'pcapClock',
  },
  {
    name: 'axi_hp',
    ip: 'AXI_HP port controls',
    address: 0xf800_8000,
    size: 0x4000,
    parameters: { quiet: HP_PORT_WIDTHS },
  },
  {
    name: 'coresight',
    ip: 'CoreSight debug and trace',
    address: 0xf880_0000,
    size: 0x10_0000,
    parameters: { quiet: TRACE_SETUP },
  },
  { name: 'interconnect', ip: 'interconnect controls (GPV)', address: 0xf890_0000, size: 0x10_0000 },
];

/** The processing system (addresses: TRM 4.1 to 4.5; interrupts: tables 7-3 and 7-4). Blocks reset in this order. */
export const psDevices: readonly PsDevice[] = [
  {
    name: 'slcr',
    type: 'ps7_slcr',
    address: 0xf800_0000,
    gates: { ...gatesBefore(BESIDE_SLCR), ...PL_GATE },
  },
  ...BESIDE_SLCR,
];
