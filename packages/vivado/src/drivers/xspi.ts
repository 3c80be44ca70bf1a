import type { Field } from './fields.js';
import { optionalRange, type PlDriver } from './pl-driver.js';

export const xspi: PlDriver = {
  ip: 'axi_quad_spi',
  name: 'XSPI',
  mainPort: 'AXI_LITE',
  pulses: true,
  fallbacks: { C_NUM_SS_BITS: 1, C_NUM_TRANSFER_BITS: 8 },
  classic: [
    'FIFO_DEPTH',
    'SPI_SLAVE_ONLY',
    'NUM_SS_BITS',
    'NUM_TRANSFER_BITS',
    'SPI_MODE',
    'TYPE_OF_AXI4_INTERFACE',
    'XIP_MODE',
    'USE_STARTUP',
  ],
  sdt: [
    ['SLAVEONLY', 'C_SPI_SLAVE_ONLY'],
    'NUM_SS_BITS',
    ['BITS_PER_WORD', 'C_NUM_TRANSFER_BITS'],
    'SPI_MODE',
    ['AXI_INTERFACE', 'C_TYPE_OF_AXI4_INTERFACE'],
    'XIP_MODE',
    ['STARTUP_BLOCK', 'C_USE_STARTUP'],
    ['FIFO_SIZE', 'C_FIFO_DEPTH'],
  ],
  classicFields(device): [Field[], Field[]] {
    const fields: Field[] = [
      ['FIFO_EXIST', Number(Boolean(device.parameter('C_FIFO_DEPTH')))],
      ...optionalRange(device, 'AXI_FULL', 'AXI4', 0),
    ];
    return [fields, fields];
  },
  sdtFields: (device) => [
    ['HASFIFOS', Number(Boolean(device.parameter('C_FIFO_DEPTH')))],
    ['AXI4_ADDRESS', device.ranges.find(({ port }) => port === 'AXI_FULL')?.base ?? 0],
  ],
};
