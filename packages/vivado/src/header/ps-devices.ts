/** One PS device as the vendor's headers name it (addresses: TRM 4.1 to 4.5; interrupts: table 7-4). */
export interface PsDevice {
  /** The instance in the preset that must be enabled. Left out, the device is always there. */
  readonly peripheral?: string;
  readonly classic: string;
  readonly sdt?: string;
  readonly base: number;
  readonly size: number;
  readonly interrupts: readonly number[];
}

export interface PsDriver {
  readonly classic: string;
  /** The classic canonical name, and the device-tree flow's name, where they differ. */
  readonly canonical?: string;
  readonly sdt?: string;
  /** The clock that `slcr` states for it, and the classic name of that macro. */
  readonly clock?: readonly [slcr: string, macro: string];
  readonly devices: readonly PsDevice[];
}

type Unit = readonly [base: number, ...interrupts: number[]];

function pair(peripheral: string, classic: string, sdt: string, units: readonly Unit[]): PsDevice[] {
  return units.map(([base, ...interrupts], unit) => ({
    peripheral: `${peripheral}${unit}`,
    classic: `PS7_${classic}_${unit}`,
    sdt: `${sdt}${unit}`,
    base,
    size: 0x1000,
    interrupts,
  }));
}

function one(
  classic: string,
  sdt: string | undefined,
  size: number,
  [base, ...interrupts]: Unit,
  peripheral?: string,
): PsDevice {
  return { peripheral, classic: `PS7_${classic}`, sdt, base, size, interrupts };
}

export const GIC_DISTRIBUTOR = 0xf8f0_1000;
export const GIC_CPU_INTERFACE = 0xf8f0_0100;
export const QSPI_LINEAR = 0xfc00_0000;

export const PS_DRIVERS: readonly PsDriver[] = [
  {
    classic: 'XCANPS',
    devices: pair('can', 'CAN', 'CAN', [
      [0xe000_8000, 60],
      [0xe000_9000, 83],
    ]),
  },
  { classic: 'XDCFG', sdt: 'XDEVCFG', devices: [one('DEV_CFG_0', 'DEVCFG', 0x100, [0xf800_7000, 40])] },
  {
    classic: 'XDMAPS',
    devices: [
      one('DMA_NS', undefined, 0x1000, [0xf800_4000]),
      one('DMA_S', 'DMAC_S', 0x1000, [0xf800_3000, 45, 46, 47, 48, 49, 72, 73, 74, 75]),
    ],
  },
  {
    classic: 'XEMACPS',
    devices: pair('gem', 'ETHERNET', 'GEM', [
      [0xe000_b000, 54],
      [0xe000_c000, 77],
    ]),
  },
  { classic: 'XGPIOPS', devices: [one('GPIO_0', 'GPIO0', 0x1000, [0xe000_a000, 52], 'gpio')] },
  {
    classic: 'XIICPS',
    devices: pair('i2c', 'I2C', 'I2C', [
      [0xe000_4000, 57],
      [0xe000_5000, 80],
    ]),
  },
  {
    classic: 'XQSPIPS',
    clock: ['qspi', 'QSPI_CLK_FREQ_HZ'],
    devices: [one('QSPI_0', 'QSPI', 0x1000, [0xe000_d000, 51], 'qspi')],
  },
  { classic: 'XSCUTIMER', devices: [one('SCUTIMER_0', 'SCUTIMER', 0x20, [0xf8f0_0600, 29])] },
  { classic: 'XSCUWDT', canonical: 'SCUWDT', devices: [one('SCUWDT_0', 'SCUWDT', 0xe0, [0xf8f0_0620, 30])] },
  { classic: 'XSDPS', devices: pair('sd', 'SD', 'SDHCI', [[0xe010_0000], [0xe010_1000]]) },
  {
    classic: 'XSPIPS',
    clock: ['spi', 'SPI_CLK_FREQ_HZ'],
    devices: pair('spi', 'SPI', 'SPI', [
      [0xe000_6000, 58],
      [0xe000_7000, 81],
    ]),
  },
  {
    classic: 'XTTCPS',
    devices: pair('ttc', 'TTC', 'TTC', [
      [0xf800_1000, 42, 43, 44],
      [0xf800_2000, 69, 70, 71],
    ]),
  },
  {
    classic: 'XUARTPS',
    clock: ['uart', 'UART_CLK_FREQ_HZ'],
    devices: pair('uart', 'UART', 'UART', [
      [0xe000_0000, 59],
      [0xe000_1000, 82],
    ]),
  },
  {
    classic: 'XUSBPS',
    devices: pair('usb', 'USB', 'USB', [
      [0xe000_2000, 53],
      [0xe000_3000, 76],
    ]),
  },
  { classic: 'XWDTPS', devices: [one('WDT_0', 'WATCHDOG0', 0x1000, [0xf800_5000, 41], 'swdt')] },
  { classic: 'XADCPS', sdt: 'XXADCPS', devices: [one('XADC_0', 'ADC', 0x20, [0xf800_7100])] },
];

/** The blocks that have no driver: their classic name, base and size, and their other name in the device-tree flow. */
export const PS_BLOCKS: readonly (readonly [name: string, base: number, size: number, sdt?: string])[] = [
  ['PS7_AFI_0', 0xf800_8000, 0x1000],
  ['PS7_AFI_1', 0xf800_9000, 0x1000],
  ['PS7_AFI_2', 0xf800_a000, 0x1000],
  ['PS7_AFI_3', 0xf800_b000, 0x1000],
  ['PS7_DDRC_0', 0xf800_6000, 0x1000, 'MC'],
  ['PS7_GPV_0', 0xf890_0000, 0x10_0000],
  ['PS7_IOP_BUS_CONFIG_0', 0xe020_0000, 0x1000],
  ['PS7_OCMC_0', 0xf800_c000, 0x1000],
  ['PS7_PL310_0', 0xf8f0_2000, 0x1000, 'L2'],
  ['PS7_PMU_0', 0xf889_1000, 0x1000],
  // The vendor's high address is that of the last word.
  ['PS7_SCUC_0', 0xf8f0_0000, 0xfd],
  ['PS7_SLCR_0', 0xf800_0000, 0x1000, 'SLCR'],
];
