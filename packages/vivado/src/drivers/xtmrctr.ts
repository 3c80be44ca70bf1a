import { CLOCK, type PlDriver } from './pl-driver.js';

export const xtmrctr: PlDriver = {
  ip: 'axi_timer',
  name: 'XTMRCTR',
  classic: [['CLOCK_FREQ_HZ', CLOCK]],
  sdt: [['CLOCK_FREQUENCY', CLOCK]],
};
