import type { PlDriver } from './pl-driver.js';

export const xuartlite: PlDriver = {
  ip: 'axi_uartlite',
  name: 'XUARTLITE',
  pulses: true,
  fallbacks: { C_BAUDRATE: 9600, C_DATA_BITS: 8 },
  classic: ['BAUDRATE', 'USE_PARITY', 'ODD_PARITY', 'DATA_BITS'],
};
