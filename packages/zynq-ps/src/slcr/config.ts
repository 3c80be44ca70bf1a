import {
  type BlockContext,
  busGate,
  type ParamValue,
  type PortsOf,
  param,
  port,
  type RegisterBank,
} from '@zynqsim/core-bus';
import { hertz, peripheralFrequencies, peripheralPorts } from './peripherals.js';

/** JTAG IDCODEs without their revision. */
export const ID_CODES = {
  '7z007s': 0x0372_3093,
  '7z010': 0x0372_2093,
  '7z012s': 0x0373_c093,
  '7z014s': 0x0372_8093,
  '7z015': 0x0373_b093,
  '7z020': 0x0372_7093,
  '7z030': 0x0372_c093,
  '7z035': 0x0373_2093,
  '7z045': 0x0373_1093,
  '7z100': 0x0373_6093,
} as const;

export const slcrConfig = param.group({
  bootMode: param.oneOf(['jtag', 'qspi', 'nor', 'nand', 'sd'], {
    default: 'jtag',
    about: 'The boot straps.',
  }),
  device: param.optional(
    param.oneOf(Object.keys(ID_CODES) as (keyof typeof ID_CODES)[], {
      about: 'When given, a bitstream for another device is rejected. Left out, PSS_IDCODE names a 7z020.',
    }),
  ),
  inputHz: param.integer({ min: 1e7, max: 1e8, default: 33_333_333, about: 'The oscillator on PS_CLK.' }),
  clockRatio: param.oneOf(['6:2:1', '4:2:1'], {
    default: '6:2:1',
    about: 'The CPU clock ratio that ps7_init selects.',
  }),
  frequencies: param.group(
    {
      cpu: hertz(666_666_667, 'CPU_6x4x.'),
      ddr: hertz(533_333_333, 'DDR_3x.'),
      ...peripheralFrequencies,
      fclk: param.list(param.integer({ max: 2e9 }), {
        default: [100_000_000],
        about: 'FCLK0 to FCLK3. 0 stops one; one left out keeps its reset dividers.',
      }),
    },
    {
      about:
        'What ps7_init sets up, in Hz. Used when firmware is loaded directly; after a boot the FSBL decides.',
    },
  ),
});

export const slcrPorts = {
  registers: port.target(0x1000),
  cpuClock: port.clockOutput(),
  cpuHalfClock: port.clockOutput(),
  cpu1xClock: port.clockOutput(),
  ddrClock: port.clockOutput(),
  pcapClock: port.clockOutput(),
  fclk: port.array(4, port.clockOutput()),
  ...peripheralPorts,
  /** Closed while the level shifters are off, and to a block whose `clock` is a stopped FCLK. */
  plGate: port.provides(busGate),
  ddrReset: port.output(),
  fclkReset: port.array(4, port.output()),
  cpuPeripheralReset: port.output(),
  coreReset: port.array(2, port.output()),
  coreClockStop: port.array(2, port.output()),
  /** Pulses on every system reset. */
  resetOut: port.output(),
  cpuWatchdogReset: port.array(2, port.input()),
  systemWatchdogReset: port.input(),
  ocmHigh: port.output(4),
  /** 0 when the board does not name the device. */
  idCode: port.output(32),
};

export type SlcrConfig = ParamValue<typeof slcrConfig>;
export type SlcrContext = BlockContext<SlcrConfig, PortsOf<typeof slcrPorts>>;
export type SlcrBank = RegisterBank<'slcr'>;
