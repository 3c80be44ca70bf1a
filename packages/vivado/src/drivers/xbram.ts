import { type MacroSpec, optionalRange, type PlDriver } from './pl-driver.js';

const NO_ADDRESS = 0xffff_ffff;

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

export const xbram: PlDriver = {
  ip: 'axi_bram_ctrl',
  name: 'XBRAM',
  mainPort: 'S_AXI',
  fallbacks: { C_S_AXI_DATA_WIDTH: 32 },
  classic: [['DATA_WIDTH', 'C_S_AXI_DATA_WIDTH'], ...BRAM_ECC],
  classicFields: (device) => [
    ['S_AXI', 'S_AXI_CTRL'].flatMap((port) => optionalRange(device, port, port, NO_ADDRESS)),
    [
      ...optionalRange(device, 'S_AXI_CTRL', 'CTRL', NO_ADDRESS),
      ['CE_FAILING_DATA_REGISTERS', 0],
      ['UE_FAILING_DATA_REGISTERS', 0],
    ],
  ],
  sdtAliases: ({ id, ranges: [{ base, size }] }) => [
    [`XPAR_AXI_BRAM_${id}_BASEADDRESS`, base],
    [`XPAR_AXI_BRAM_${id}_HIGHADDRESS`, base + size - 1],
  ],
};
