import { CLOCK, type PlDriver } from './pl-driver.js';

export const xuartns550: PlDriver = {
  ip: 'axi_uart16550',
  name: 'XUARTNS550',
  classic: [['CLOCK_FREQ_HZ', CLOCK]],
  sdt: [['CLOCK_FREQ', CLOCK]],
};
