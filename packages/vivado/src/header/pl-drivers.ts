/** A macro's suffix, the parameter that gives its value (`C_` and the suffix if left out), and the value without it. */
export type MacroSpec = string | readonly [suffix: string, parameter: string, fallback?: number];

/** How the vendor's driver for one kind of IP has its macros named. */
export interface PlDriver {
  /** As in XPAR_XAXIDMA_NUM_INSTANCES, and in the device-tree flow XPAR_XAXIDMA_0_BASEADDR. */
  readonly name: string;
  /** As in the classic XPAR_AXIDMA_0_BASEADDR. */
  readonly canonical: string;
  readonly classic?: readonly MacroSpec[];
  /** The same as `classic` if left out. */
  readonly sdt?: readonly MacroSpec[];
  /** Classic suffixes that the canonical macros spell differently. */
  readonly respelt?: Readonly<Record<string, string>>;
  /** The bus target that holds the registers or the memory, if the IP has several. */
  readonly mainPort?: string;
  /** Whether the interrupt is a pulse, for a board that does not come from an export. */
  readonly pulses?: boolean;
}

/** Stands for the frequency of the block's clock. */
export const CLOCK = 'clock';

const DMA_CHANNELS: readonly MacroSpec[] = [
  'INCLUDE_MM2S',
  'INCLUDE_MM2S_DRE',
  'INCLUDE_S2MM',
  'INCLUDE_S2MM_DRE',
];

const DMA: readonly MacroSpec[] = [
  ...DMA_CHANNELS,
  'INCLUDE_SG',
  'SG_INCLUDE_STSCNTRL_STRM',
  ['NUM_MM2S_CHANNELS', 'C_NUM_MM2S_CHANNELS', 1],
  ['NUM_S2MM_CHANNELS', 'C_NUM_S2MM_CHANNELS', 1],
  ['MM2S_BURST_SIZE', 'C_MM2S_BURST_SIZE', 16],
  ['S2MM_BURST_SIZE', 'C_S2MM_BURST_SIZE', 16],
  'MICRO_DMA',
  ['SG_LENGTH_WIDTH', 'C_SG_LENGTH_WIDTH', 14],
];

const BRAM_ECC: readonly MacroSpec[] = [
  'ECC',
  'FAULT_INJECT',
  'CE_FAILING_REGISTERS',
  'UE_FAILING_REGISTERS',
  'ECC_STATUS_REGISTERS',
  'CE_COUNTER_WIDTH',
  'ECC_ONOFF_REGISTER',
  'ECC_ONOFF_RESET_VALUE',
  'WRITE_ACCESS',
];

/** Registers that an INTC may be built without. */
export const INTC_OPTIONS: readonly string[] = ['HAS_IPR', 'HAS_SIE', 'HAS_CIE', 'HAS_IVR'];

const DRIVERS: Readonly<Record<string, PlDriver>> = {
  axi_dma: {
    name: 'XAXIDMA',
    canonical: 'AXIDMA',
    classic: [
      ...DMA,
      'ENABLE_MULTI_CHANNEL',
      ['M_AXI_MM2S_DATA_WIDTH', 'C_M_AXI_MM2S_DATA_WIDTH', 32],
      ['M_AXI_S2MM_DATA_WIDTH', 'C_M_AXI_S2MM_DATA_WIDTH', 32],
      ['ADDR_WIDTH', 'C_ADDR_WIDTH', 32],
    ],
    respelt: { ADDR_WIDTH: 'c_addr_width', SG_LENGTH_WIDTH: 'c_sg_length_width' },
    sdt: [
      ...DMA,
      ['MM2S_DATA_WIDTH', 'C_M_AXI_MM2S_DATA_WIDTH', 32],
      ['S2MM_DATA_WIDTH', 'C_M_AXI_S2MM_DATA_WIDTH', 32],
      ['ADDRWIDTH', 'C_ADDR_WIDTH', 32],
    ],
  },
  axi_cdma: {
    name: 'XAXICDMA',
    canonical: 'AXICDMA',
    classic: [
      'INCLUDE_DRE',
      'USE_DATAMOVER_LITE',
      ['M_AXI_DATA_WIDTH', 'C_M_AXI_DATA_WIDTH', 32],
      'INCLUDE_SG',
      ['M_AXI_MAX_BURST_LEN', 'C_M_AXI_MAX_BURST_LEN', 16],
      ['ADDR_WIDTH', 'C_ADDR_WIDTH', 32],
    ],
    sdt: [
      'INCLUDE_DRE',
      ['LITE_MODE', 'C_USE_DATAMOVER_LITE'],
      ['DATAWIDTH', 'C_M_AXI_DATA_WIDTH', 32],
      'INCLUDE_SG',
      ['MAX_BURST_LEN', 'C_M_AXI_MAX_BURST_LEN', 16],
      ['ADDRWIDTH', 'C_ADDR_WIDTH', 32],
    ],
  },
  axi_bram_ctrl: {
    name: 'XBRAM',
    canonical: 'BRAM',
    mainPort: 'S_AXI',
    classic: [['DATA_WIDTH', 'C_S_AXI_DATA_WIDTH', 32], ...BRAM_ECC],
  },
  axi_gpio: {
    name: 'XGPIO',
    canonical: 'GPIO',
    classic: ['INTERRUPT_PRESENT', 'IS_DUAL'],
    sdt: ['INTERRUPT_PRESENT', 'IS_DUAL', ['GPIO_WIDTH', 'C_GPIO_WIDTH', 32]],
  },
  axi_intc: {
    name: 'XINTC',
    canonical: 'INTC',
    classic: [
      'KIND_OF_INTR',
      'HAS_FAST',
      ['IVAR_RESET_VALUE', 'C_IVAR_RESET_VALUE', 16],
      'NUM_INTR_INPUTS',
      'NUM_SW_INTR',
      ['ADDR_WIDTH', 'C_ADDR_WIDTH', 32],
    ],
    sdt: [
      'NUM_SW_INTR',
      ...INTC_OPTIONS.map((option): MacroSpec => [option, `C_${option}`, 1]),
      ['IS_FAST', 'C_HAS_FAST'],
      ['IVAR_RST_VAL', 'C_IVAR_RESET_VALUE', 16],
      'NUM_INTR_INPUTS',
      ['ADDR_WIDTH', 'C_ADDR_WIDTH', 32],
    ],
  },
  axi_quad_spi: {
    name: 'XSPI',
    canonical: 'SPI',
    mainPort: 'AXI_LITE',
    pulses: true,
    classic: [
      'FIFO_DEPTH',
      'SPI_SLAVE_ONLY',
      ['NUM_SS_BITS', 'C_NUM_SS_BITS', 1],
      ['NUM_TRANSFER_BITS', 'C_NUM_TRANSFER_BITS', 8],
      'SPI_MODE',
      'TYPE_OF_AXI4_INTERFACE',
      'XIP_MODE',
      'USE_STARTUP',
    ],
    sdt: [
      ['SLAVEONLY', 'C_SPI_SLAVE_ONLY'],
      ['NUM_SS_BITS', 'C_NUM_SS_BITS', 1],
      ['BITS_PER_WORD', 'C_NUM_TRANSFER_BITS', 8],
      'SPI_MODE',
      ['AXI_INTERFACE', 'C_TYPE_OF_AXI4_INTERFACE'],
      'XIP_MODE',
      ['STARTUP_BLOCK', 'C_USE_STARTUP'],
      ['FIFO_SIZE', 'C_FIFO_DEPTH'],
    ],
  },
  axi_timer: {
    name: 'XTMRCTR',
    canonical: 'TMRCTR',
    classic: [['CLOCK_FREQ_HZ', CLOCK]],
    sdt: [['CLOCK_FREQUENCY', CLOCK]],
  },
  axi_uartlite: {
    name: 'XUARTLITE',
    canonical: 'UARTLITE',
    pulses: true,
    classic: [['BAUDRATE', 'C_BAUDRATE', 9600], 'USE_PARITY', 'ODD_PARITY', ['DATA_BITS', 'C_DATA_BITS', 8]],
  },
  // These have no model. Firmware that uses them still needs their addresses and IDs under the driver's names.
  axi_iic: { name: 'XIIC', canonical: 'IIC', classic: ['TEN_BIT_ADR', 'GPO_WIDTH'], sdt: [] },
  axi_vdma: {
    name: 'XAXIVDMA',
    canonical: 'AXIVDMA',
    classic: ['NUM_FSTORES', ...DMA_CHANNELS, 'AXI_MM2S_ACLK_FREQ_HZ', 'AXI_S2MM_ACLK_FREQ_HZ'],
    sdt: ['NUM_FSTORES', ...DMA_CHANNELS],
  },
  axi_uart16550: {
    name: 'XUARTNS550',
    canonical: 'UARTNS550',
    classic: [['CLOCK_FREQ_HZ', CLOCK]],
    sdt: [['CLOCK_FREQ', CLOCK]],
  },
  axi_fifo_mm_s: { name: 'XLLFIFO', canonical: 'AXI_FIFO', mainPort: 'S_AXI' },
  axi_timebase_wdt: { name: 'XWDTTB', canonical: 'WDTTB' },
  clk_wiz: { name: 'XCLK_WIZ', canonical: 'CLK_WIZ' },
  v_tc: { name: 'XVTC', canonical: 'VTC' },
  xadc_wiz: { name: 'XSYSMON', canonical: 'SYSMON', classic: ['INCLUDE_INTR', 'IP_TYPE'] },
};

/** Parameters that the macros of a driver are worked out from, beyond those in its table. */
const DERIVED_FROM: Readonly<Record<string, readonly string[]>> = {
  axi_intc: ['C_HAS_ILR', 'C_EN_CASCADE_MODE', 'C_CASCADE_MASTER'],
};

export function plDriverFor(ip: string): PlDriver | undefined {
  return Object.hasOwn(DRIVERS, ip) ? DRIVERS[ip] : undefined;
}

export function expandSpec(spec: MacroSpec): readonly [suffix: string, parameter: string, fallback?: number] {
  return typeof spec === 'string' ? [spec, `C_${spec}`] : spec;
}

/** The parameters of an IP that xparameters needs, so that the importer keeps them. */
export function headerParametersOf(ip: string): string[] {
  const driver = plDriverFor(ip);
  if (!driver) return [];
  const specs = [...(driver.classic ?? []), ...(driver.sdt ?? [])];
  return [...new Set([...specs.map((spec) => expandSpec(spec)[1]), ...(DERIVED_FROM[ip] ?? [])])];
}
