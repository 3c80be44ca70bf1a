import type { PlDriver } from './pl-driver.js';

export const xuartlite: PlDriver = {
  ip: 'axi_uartlite',
  name: 'XUARTLITE',
  canonical: 'UARTLITE',
  pulses: true,
  classic: [['BAUDRATE', 'C_BAUDRATE', 9600], 'USE_PARITY', 'ODD_PARITY', ['DATA_BITS', 'C_DATA_BITS', 8]],
};
